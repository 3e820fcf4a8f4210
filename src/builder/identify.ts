import type { Country } from '../format/metadata.js';
import { findContinent } from '../names/continents.js';
import { NameIndex } from '../names/name-index.js';

/** What a source says of a region's country. Anything may be missing or be a filler like "-99". */
export interface Clues {
  /** A Natural Earth map unit's code and name. They are finer than its country's: GF, not FR. */
  unitCode?: string;
  unitName?: string;
  iso2?: string;
  iso3?: string;
  /** Codes of a source's own, which mostly are ISO's. */
  otherCodes?: (string | undefined)[];
  name?: string;
  continent?: string;
  timezone?: string;
}

const codeOf = (text: string | undefined, length: number): string | undefined =>
  text?.length === length && /^[a-z]+$/i.test(text) ? text.toUpperCase() : undefined;

/**
 * Makes a function that gives the country for some clues, and the same object for the same
 * country, or undefined if they hold no name or code. Known countries fill in what is missing.
 * A name, code or continent of the source's own is kept.
 */
export function countryIdentifier(
  known: readonly Country[],
): (clues: Clues) => Country | undefined {
  const index = new NameIndex(known);
  const byCode = (code: string | undefined): Country | undefined =>
    code ? index.byCode(code) : undefined;
  const byName = (name: string | undefined): Country | undefined =>
    name ? index.byName(name) : undefined;
  const countries = new Map<string, Country>();

  return (clues) => {
    const iso2 = codeOf(clues.iso2, 2);
    const iso3 = codeOf(clues.iso3, 3);
    const otherCode = clues.otherCodes
      ?.map((code) => codeOf(code, 2) ?? codeOf(code, 3))
      .find(byCode);
    const match =
      byCode(codeOf(clues.unitCode, 3)) ??
      byName(clues.unitName) ??
      (iso2 ? byCode(iso2) : (byCode(iso3) ?? byName(clues.name) ?? byCode(otherCode)));

    const ownName = match && byName(clues.name) ? undefined : clues.name;
    const name = ownName ?? match?.name ?? iso2 ?? iso3;
    if (name === undefined) return undefined;

    const key = match?.iso2 ?? iso2 ?? `name:${name}`;
    const country = countries.get(key) ?? {
      name,
      iso2: match?.iso2 ?? iso2 ?? null,
      iso3: match?.iso3 ?? iso3 ?? null,
      numeric: match?.numeric ?? null,
      continent: findContinent(clues.continent) ?? match?.continent ?? null,
      timezone: match?.timezone ?? clues.timezone ?? null,
      aliases: match ? [...(ownName ? [match.name] : []), ...match.aliases] : [],
    };
    countries.set(key, country);
    return country;
  };
}
