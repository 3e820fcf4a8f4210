// Villages whose subdivision is known, and that the data build never saw.
import { type GeoName, readGeoNames } from '../../scripts/data/geonames.js';
import { groupBy, tally } from '../../scripts/data/lists.js';
import { divisionKeys, readTowns } from '../../scripts/data/subdivisions/town-divisions.js';

/** A GeoNames division is an ISO one if this part of its larger towns get that code. */
const MIN_AGREEMENT = 0.9;
const MIN_TOWNS = 3;

export interface HeldOutTown extends GeoName {
  code: string;
}

/**
 * The build reads towns from 1,000 people. These are GeoNames' other places, each with the code
 * that `codeAt` gives to the larger towns of its GeoNames division. So they measure lines alone.
 */
export function heldOutTowns(codeAt: (lat: number, lon: number) => string | null): HeldOutTown[] {
  const keysOf = ({
    iso2,
    name,
    lat,
    lon,
  }: Pick<GeoName, 'iso2' | 'name' | 'lat' | 'lon'>): string[] => [
    `${lat.toFixed(3)} ${lon.toFixed(3)}`,
    `${iso2} ${name} ${Math.round(lat)} ${Math.round(lon)}`,
  ];
  const seen = new Set(readTowns().flatMap(keysOf));
  const places = groupBy(readGeoNames(), (place) => keysOf(place).some((key) => seen.has(key)));

  const codes = new Map<string, string | null>();
  for (const level of [0, 1]) {
    const divisions = groupBy(
      places.get(true) ?? [],
      ({ iso2, admin }) => divisionKeys(iso2, admin)[level],
    );
    for (const [key, towns] of divisions) {
      const [[code, count]] = tally(towns.map(({ lat, lon }) => codeAt(lat, lon)));
      if (count >= Math.max(MIN_TOWNS, MIN_AGREEMENT * towns.length)) codes.set(key, code);
    }
  }
  return (places.get(false) ?? []).flatMap((place) => {
    const [second, first] = divisionKeys(place.iso2, place.admin);
    const code = (place.admin[0] && codes.get(first)) || (place.admin[1] && codes.get(second));
    return code && code.startsWith(place.iso2) ? [{ ...place, code }] : [];
  });
}
