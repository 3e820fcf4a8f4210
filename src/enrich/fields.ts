import type { Resolver } from '../resolve/resolver.js';
import type { GeoIntelResult, Region } from '../resolve/results.js';
import type { SubdivisionFinder } from '../resolve/subdivision.js';
import { type Batch, BATCH_ROWS } from './batch.js';
import type { Value } from './format.js';

const REGION_FIELDS = ['country', 'iso2', 'iso3', 'continent', 'timezone'] as const;
export const DEFAULT_FIELDS = [...REGION_FIELDS, 'confidence'] as const;
export const SUBDIVISION_FIELDS = ['subdivision', 'subdivisionName'] as const;
export const PLACE_FIELDS = ['place', 'placeId'] as const;
export const FIELD_NAMES = [
  ...DEFAULT_FIELDS,
  ...(['borderDistanceKm', 'neighbor', 'disputed'] as const),
  ...SUBDIVISION_FIELDS,
  ...PLACE_FIELDS,
];
export type FieldName = (typeof FIELD_NAMES)[number];

/** The last two are needed only for their own fields. */
export interface Finders {
  resolver: Resolver;
  subdivision?: SubdivisionFinder;
  place?: (lat: number, lon: number) => { place: { dnid: string; dnname: string } } | null;
}

/** A field has few different values, so rows get small keys, and a key's text is made once. */
export interface Field {
  /** By row of the batch. Fields that change together share the array. */
  keys: Int32Array;
  valueAt: (key: number) => Value;
}

/** The fields, and a function that sets their keys for a batch. It computes nothing else. */
export function planFields(
  names: readonly FieldName[],
  { resolver, subdivision, place }: Finders,
): { fields: Field[]; compute: (batch: Batch) => void } {
  const steps: ((batch: Batch) => void)[] = [];

  const regionKeys = new Int32Array(BATCH_ROWS);
  const confidenceKeys = new Int32Array(BATCH_ROWS);
  let regions: (Region | null)[] = [];
  if (DEFAULT_FIELDS.some((name) => names.includes(name))) {
    const options = { confidence: names.includes('confidence') };
    steps.push(({ lats, lons, count }) => {
      const found = resolver.resolveMany(lats.subarray(0, count), lons.subarray(0, count), options);
      regions = found.values;
      regionKeys.set(found.index);
      if (found.confidence) setHundredths(confidenceKeys, found.confidence, lats);
    });
  }

  /** Makes fields from a lookup of one point at a time, which is run once for all of them. */
  function lookup<T>(find?: (lat: number, lon: number) => T | null): (read: Reader<T>) => Field {
    const readers: ((found: T | null, row: number) => void)[] = [];
    const step = ({ lats, lons, count }: Batch): void => {
      for (let row = 0; row < count; row++) {
        const found = find && !Number.isNaN(lats[row]) ? find(lats[row], lons[row]) : null;
        for (const read of readers) read(found, row);
      }
    };
    return (read) => {
      const { keyOf, valueAt } = numbering();
      const keys = new Int32Array(BATCH_ROWS);
      if (readers.length === 0) steps.push(step);
      readers.push((found, row) => (keys[row] = keyOf(found === null ? null : read(found))));
      return { keys, valueAt };
    };
  }
  const ofResult = lookup<GeoIntelResult>(resolver.resolve);
  const ofSubdivision = lookup(subdivision);
  const ofPlace = lookup(place);

  const fields = names.map((name): Field => {
    switch (name) {
      case 'confidence':
        return { keys: confidenceKeys, valueAt: (key) => (key === 0 ? null : (key - 1) / 100) };
      case 'borderDistanceKm':
      case 'neighbor':
      case 'disputed':
        return ofResult((result) => result[name]);
      case 'subdivision':
      case 'subdivisionName':
        return ofSubdivision((found) => (name === 'subdivision' ? found.code : found.name));
      case 'place':
      case 'placeId':
        return ofPlace((found) => (name === 'place' ? found.place.dnname : found.place.dnid));
      default:
        return { keys: regionKeys, valueAt: (key) => regions[key]?.[name] ?? null };
    }
  });
  return { fields, compute: (batch) => steps.forEach((step) => step(batch)) };
}

type Reader<T> = (found: T) => Value;

/** Key 0 is for a row without a point. At sea the confidence is 0, which is key 1. */
function setHundredths(keys: Int32Array, confidence: Float32Array, lats: Float64Array): void {
  for (let row = 0; row < confidence.length; row++) {
    keys[row] = Number.isNaN(lats[row]) ? 0 : (confidence[row] * 100 + 1.5) | 0;
  }
}

/** Numbers values in the order in which they turn up. */
function numbering(): { keyOf: (value: Value) => number; valueAt: (key: number) => Value } {
  const values: Value[] = [];
  const keys = new Map<Value, number>();
  function keyOf(value: Value): number {
    let key = keys.get(value);
    if (key === undefined) keys.set(value, (key = values.push(value) - 1));
    return key;
  }
  return { keyOf, valueAt: (key) => values[key] };
}
