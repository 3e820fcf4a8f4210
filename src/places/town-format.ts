// How data/places/towns.json holds the towns: in columns, which gzip packs well.
import { decodeIntegers, encodeIntegers, unzigzag, zigzag } from '../format/integers.js';
import type { Place } from './place.js';

/** A town from GeoNames. Its `dnid` is its GeoNames id. */
export interface Town extends Place {
  iso2: string;
  population: number;
}

/** Ids and coordinates are steps from one town to the next. */
export type PackedTowns = Record<
  'names' | 'countries' | 'ids' | 'lats' | 'lons' | 'populations',
  string
>;

const SEPARATOR = '|';
const UNITS_PER_DEGREE = 1e4;

/** An estimate. It grows more slowly than the square root, because large towns are denser. */
const radiusKm = (population: number): number => Math.round(3 * population ** 0.4) / 100;

export function packTowns(towns: Omit<Town, 'dnradius'>[]): PackedTowns {
  const steps = (values: number[]): string =>
    encodeIntegers(values.map((value, at) => zigzag(value - (values[at - 1] ?? 0))));
  const units = (degrees: number): number => Math.round(degrees * UNITS_PER_DEGREE);
  return {
    names: towns.map(({ dnname }) => dnname).join(SEPARATOR),
    countries: towns.map(({ iso2 }) => iso2).join(''),
    ids: steps(towns.map(({ dnid }) => Number(dnid))),
    lats: steps(towns.map(({ dnlatitude }) => units(dnlatitude))),
    lons: steps(towns.map(({ dnlongitude }) => units(dnlongitude))),
    populations: encodeIntegers(towns.map(({ population }) => population)),
  };
}

export function unpackTowns(packed: PackedTowns): Town[] {
  const names = packed.names.split(SEPARATOR);
  const column = (text: string): number[] => {
    const values = decodeIntegers(text);
    if (values?.length === names.length) return values;
    throw new Error('The towns in data/places/towns.json are damaged. Reinstall geo-intel-offline.');
  };
  const [ids, lats, lons] = [packed.ids, packed.lats, packed.lons].map((text) => {
    let sum = 0;
    return column(text).map((step) => (sum += unzigzag(step)));
  });
  return column(packed.populations).map((population, at) => ({
    dnid: String(ids[at]),
    dnname: names[at],
    dnlatitude: lats[at] / UNITS_PER_DEGREE,
    dnlongitude: lons[at] / UNITS_PER_DEGREE,
    dnradius: radiusKm(population),
    iso2: packed.countries.slice(2 * at, 2 * at + 2),
    population,
  }));
}
