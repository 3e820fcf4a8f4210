import type { NameIndex } from '../names/name-index.js';
import type { Country } from '../format/metadata.js';
import { requireContinent } from '../names/continents.js';
import { describe } from '../checks/describe.js';

/** Which countries answer for a point. In any other it has no country. An empty list is no filter. */
export interface FilterOptions {
  /** Names or codes. With `continents`, a country passes if it is in either list. */
  countries?: readonly string[];
  continents?: readonly string[];
  /** Names or codes, left out whatever the other two lists say. */
  excludeCountries?: readonly string[];
}

/** The test of a filter. An unknown name in it is an error. */
export function countryFilter(
  options: FilterOptions,
  names: NameIndex<Country>,
  locale?: string,
): (country: Country) => boolean {
  const list = (option: keyof FilterOptions): readonly unknown[] => {
    const value: unknown = options[option] ?? [];
    if (Array.isArray(value)) return value;
    throw new TypeError(`${option} must be a list of names, got ${describe(value)}.`);
  };
  const keyOf = ({ iso2, name }: Country): string => iso2 ?? name;
  const keysIn = (option: keyof FilterOptions): Set<string> =>
    new Set(list(option).map((name) => keyOf(names.require(name, locale))));

  const included = keysIn('countries');
  const excluded = keysIn('excludeCountries');
  const continents = new Set<string | null>(list('continents').map(requireContinent));
  const includesAll = included.size + continents.size === 0;
  return (country) =>
    !excluded.has(keyOf(country)) &&
    (includesAll || included.has(keyOf(country)) || continents.has(country.continent));
}
