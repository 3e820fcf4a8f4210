import { gzipSync } from 'node:zlib';
import { packTowns } from '../../src/places/town-format.js';
import { type GeoName, readGeoNames } from './geonames.js';
import { type Output, withinBudget } from './output.js';

const MIN_POPULATION = 5000;
const BUDGET_GZIPPED_MB = 1.1;
/** GeoNames' codes for historical, abandoned and destroyed places. */
const GONE = ['PPLH', 'PPLCH', 'PPLQ', 'PPLW'];

/** Capitals and each country's largest place count too, so that small countries have a town. */
function chooseTowns(places: GeoName[]): GeoName[] {
  const standing = places.filter(({ kind }) => !GONE.includes(kind));
  const ascending = standing.toSorted((a, b) => a.population - b.population);
  const largest = new Map(ascending.map((place) => [place.iso2, place]));
  return standing.filter(
    (place) =>
      place.population >= MIN_POPULATION ||
      place.kind === 'PPLC' ||
      largest.get(place.iso2) === place,
  );
}

export function buildTowns(): Output[] {
  // GeoNames gave out ids by country and then by name, so this order packs names and ids well.
  const towns = chooseTowns(readGeoNames()).sort(
    (a, b) => a.iso2.localeCompare(b.iso2, 'en') || Number(a.id) - Number(b.id),
  );
  const packed = packTowns(
    towns.map(({ id, name, lat, lon, iso2, population }) => ({
      dnid: id,
      dnname: name,
      dnlatitude: lat,
      dnlongitude: lon,
      iso2,
      population,
    })),
  );
  const path = 'data/places/towns.json';
  const content = `${JSON.stringify(packed, null, 2)}\n`;
  withinBudget('towns, gzipped', BUDGET_GZIPPED_MB, [{ path, content: gzipSync(content) }]);
  return [{ path, content }];
}
