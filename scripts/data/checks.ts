import type { BuiltDataset } from '../../src/builder/build.js';
import { findContinent } from '../../src/names/continents.js';

function isZone(timeZone: string | null): boolean {
  try {
    return timeZone !== null && Boolean(new Intl.DateTimeFormat('en', { timeZone }));
  } catch {
    return false;
  }
}

/** What would make a built-in dataset unfit to ship. */
export function faultsOf({ metadata, topology }: BuiltDataset, requiredCodes: string[]): string[] {
  const { countries, regions } = metadata;
  const owners = new Set(
    topology.polygons.map(({ region }) => countries[regions[region].country]?.iso2),
  );
  const faults = requiredCodes
    .filter((code) => !owners.has(code))
    .map((code) => `${code} owns no area`);
  for (const { country, timezone } of regions) {
    const { name, iso2, iso3, continent } = countries[country] ?? {};
    if (!/^[A-Z]{2} [A-Z]{3}$/.test(`${iso2} ${iso3}`)) faults.push(`${name} lacks a code`);
    if (!findContinent(continent)) faults.push(`${name} lacks a continent`);
    if (!isZone(timezone)) faults.push(`${name} has the invalid zone ${timezone}`);
  }
  return faults;
}
