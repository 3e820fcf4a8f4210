// The table of countries: codes, names, aliases and continents.
import { nameKeys } from '../../src/names/name-keys.js';
import type { Country } from '../../src/format/metadata.js';
import { foldedWords } from '../../src/names/fold.js';
import { CONTINENTS, DISPLAY_NAMES, OTHER_NAMES } from './name-facts.js';
import { importSource, readSourceJson, requireSource } from './sources.js';

/** Where two countries have the same alias, the one of the earlier kind keeps it. */
const ALIAS_KINDS = ['basic', 'official', 'other', 'native', 'mapUnit'] as const;
type AliasKind = (typeof ALIAS_KINDS)[number];

interface Names {
  common: string;
  official: string;
}

interface WorldCountry {
  cca2: string;
  cca3: string;
  ccn3: string;
  name: Names & { native: Record<string, Names> };
  altSpellings: string[];
  region: string;
  subregion: string;
}

interface Iso {
  iso31661: { alpha2: string; name: string }[];
  iso31663: { type: string; from: { name: string }; to: { alpha2: string }[] }[];
}

export interface AtlasUnit {
  id?: string;
  properties: { name: string };
}

export const readAtlas = (): { objects: { countries: { geometries: AtlasUnit[] } } } =>
  readSourceJson('world-atlas/countries-10m.json');

export class Countries {
  readonly all: Country[] = [];
  private readonly aliases: { country: Country; kind: AliasKind; alias: string }[] = [];

  get(iso2: string): Country {
    const country = this.all.find((candidate) => candidate.iso2 === iso2);
    if (!country) throw new Error(`A region has the unknown country code ${iso2}.`);
    return country;
  }

  addAliases(iso2: string, kind: AliasKind, names: (string | undefined)[]): void {
    const country = this.get(iso2);
    for (const alias of names) if (alias) this.aliases.push({ country, kind, alias });
  }

  /** The aliases of a country that even data without names needs. */
  basicAliases(country: Country): string[] {
    return country.aliases.filter((alias) =>
      this.aliases.some(
        (row) => row.country === country && row.kind === 'basic' && row.alias === alias,
      ),
    );
  }

  /** Gives each country the aliases added so far, less repeats and those that another holds. */
  settleAliases(): void {
    const holders = new Map<string, { country: Country; kind?: AliasKind }>();
    for (const country of this.all) {
      country.aliases = [];
      for (const key of nameKeys(country.name)) holders.set(key, { country });
    }
    for (const kind of ALIAS_KINDS) {
      for (const { country, alias } of this.aliases.filter((row) => row.kind === kind)) {
        const [key] = nameKeys(alias);
        const holder = holders.get(key);
        const isCode = alias === country.iso2 || alias === country.iso3;
        if (!key || isCode || (holder && (holder.country === country || holder.kind !== kind)))
          continue;
        if (kind !== 'basic' && this.isPartOfSeveralNames(alias)) continue;
        country.aliases.push(alias);
        holders.set(key, { country, kind });
      }
    }
  }

  /** "Virgin Islands" is the official name of the British ones, and yet it is ambiguous. */
  private isPartOfSeveralNames(alias: string): boolean {
    const phrase = (name: string): string => ` ${foldedWords(name).join(' ')} `;
    return this.all.filter(({ name }) => phrase(name).includes(phrase(alias))).length > 1;
  }
}

function continentOf({ cca2, region, subregion }: WorldCountry): string {
  if (region === 'Americas') return subregion === 'South America' ? subregion : 'North America';
  return CONTINENTS[cca2] ?? (region === 'Antarctic' ? 'Antarctica' : region);
}

export async function readCountries(): Promise<Countries> {
  const { iso31661, iso31663 } = await importSource<Iso>('iso-3166');
  const { feature } = requireSource('@rapideditor/country-coder');
  const atlas = readAtlas().objects.countries.geometries;
  const world = readSourceJson<WorldCountry[]>('world-countries/countries.json');

  const cldr: Record<string, string> = requireSource(
    'cldr-localenames-full/main/en/territories.json',
  ).main.en.localeDisplayNames.territories;

  const countries = new Countries();
  for (const entry of world.sort((a, b) => (a.cca2 < b.cca2 ? -1 : 1))) {
    const { cca2: iso2, name } = entry;
    const coder = feature(iso2).properties;
    const atlasName = atlas.find(({ id }) => id === entry.ccn3)?.properties.name;
    const isAbbreviated = /\.|^St-/.test(atlasName ?? '.');
    countries.all.push({
      name: DISPLAY_NAMES[iso2] ?? (isAbbreviated ? name.common : (atlasName as string)),
      iso2,
      iso3: coder.iso1A3,
      numeric: entry.ccn3 || null,
      continent: continentOf(entry),
      timezone: null,
      aliases: [],
    });

    const formerly = iso31663.filter(({ type, to }) => type === 'change' && to[0].alpha2 === iso2);
    countries.addAliases(iso2, 'basic', [atlasName, name.common]);
    countries.addAliases(iso2, 'official', [
      name.official,
      iso31661.find(({ alpha2 }) => alpha2 === iso2)?.name,
    ]);
    countries.addAliases(iso2, 'other', [
      ...entry.altSpellings,
      coder.nameEn,
      ...['', '-alt-short', '-alt-variant'].map((form) => cldr[iso2 + form]),
      // Its aliases in capitals are withdrawn codes and the codes of other standards.
      ...(coder.aliases ?? []).filter((alias: string) => /[a-z]/.test(alias)),
      ...formerly.map(({ from }) => from.name),
      ...(OTHER_NAMES[iso2] ?? []),
    ]);
    countries.addAliases(
      iso2,
      'native',
      Object.values(name.native).flatMap(({ common, official }) => [common, official]),
    );
  }

  const missing = iso31661.filter(({ alpha2 }) => !world.some(({ cca2 }) => cca2 === alpha2));
  if (missing.length > 0) throw new Error(`No names for ${missing.map(({ alpha2 }) => alpha2)}.`);
  countries.settleAliases();
  return countries;
}
