// `resolvePlace` against the post towns of US ZIP codes, which fed none of our data.
import { resolvePlace } from '../../dist/places.mjs';
import { readGeoNames } from '../../scripts/data/geonames.js';
import { requireSource } from '../../scripts/data/sources.js';
import { check } from './report.js';

const LEAST_SHARE = 0.83;

interface ZipCode {
  zip: string;
  latitude: number;
  longitude: number;
  city: string;
  state: string;
  country: string;
}

/** The post writes "Saint Louis" and "New York" where GeoNames has "St. Louis" and "New York City". */
const spelling = (name: string): string =>
  name
    .normalize('NFD')
    .toLowerCase()
    .replace(/\bst\.? /, 'saint ')
    .replace(/ city$|[^a-z]/g, '');

export async function checkPostTowns(): Promise<void> {
  const known = new Set(
    readGeoNames()
      .filter(({ iso2 }) => iso2 === 'US')
      .map(({ admin, name }) => admin[0] + spelling(name)),
  );
  const zips = Object.values<ZipCode>(requireSource('zipcodes').codes).filter(
    ({ country, state, city }) => country === 'US' && known.has(state + spelling(city)),
  );

  const faults: string[] = [];
  for (const { zip, latitude, longitude, city } of zips) {
    const answer = (await resolvePlace(latitude, longitude))?.dnname ?? 'nothing';
    if (spelling(answer) !== spelling(city)) faults.push(`${zip}: ${answer} for ${city}`);
  }
  const percent = (100 * (1 - faults.length / zips.length)).toFixed(1);
  console.log(`${zips.length.toLocaleString('en')} ZIP centres whose post town is in GeoNames`);
  check(
    `resolvePlace: another town (${percent}% right)`,
    faults,
    Math.floor(zips.length * (1 - LEAST_SHARE)),
  );
}
