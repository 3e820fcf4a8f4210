import { type Batch, BATCH_ROWS } from './batch.js';
import {
  type Field,
  FIELDS,
  type FieldType,
  type Found,
  type LookupName,
  needsLookup,
  type Value,
} from './fields.js';
import type { EnrichOptions } from './options.js';
import { landsOnlyIfSwapped } from './swap-check.js';

/** One added field, for the rows of the batch that was looked up last. */
export interface AddedColumn {
  type: FieldType;
  value(row: number): Value;
  /** A field has few different values, so rows get small keys, and a key's text is made once. */
  keys: Int32Array;
  valueOfKey(key: number): Value;
}

export interface Lookups {
  /** In the order of `options.fields`. */
  columns: AddedColumn[];
  /** Sets the columns for the rows of a batch. It computes no field that was not asked for. */
  run(batch: Batch): void;
}

type Step = (batch: Batch) => void;
type Keyed = Pick<AddedColumn, 'keys' | 'valueOfKey'>;

export function planLookups({ fields, finders, notice }: EnrichOptions): Lookups {
  const { resolver } = finders;
  const steps: Step[] = [];

  const regionKeys = new Int32Array(BATCH_ROWS);
  const confidenceKeys = new Int32Array(BATCH_ROWS);
  let regions: (Found['region'] | null)[] = [];
  const confidence = needsLookup(fields, 'confidence');
  if (confidence || needsLookup(fields, 'region')) {
    steps.push(({ lats, lons, count }) => {
      const [norths, easts] = [lats.subarray(0, count), lons.subarray(0, count)];
      const found = resolver.resolveMany(norths, easts, { confidence });
      regions = found.values;
      regionKeys.set(found.index);
      if (found.confidence) setHundredths(confidenceKeys, found.confidence, lats);
    });
  }

  /** For a lookup of one point at a time. */
  function pointByPoint<Lookup extends LookupName>(
    find?: (lat: number, lon: number) => Found[Lookup] | null,
  ): (field: Field<Lookup>) => Keyed {
    const readers: ((found: Found[Lookup] | null, row: number) => void)[] = [];
    const step: Step = ({ lats, lons, count }) => {
      for (let row = 0; row < count; row++) {
        const found = find && !Number.isNaN(lats[row]) ? find(lats[row], lons[row]) : null;
        for (const read of readers) read(found, row);
      }
    };
    return (field) => {
      const { keyOf, valueOfKey } = numbering();
      const keys = new Int32Array(BATCH_ROWS);
      if (readers.length === 0) steps.push(step);
      readers.push((found, row) => (keys[row] = keyOf(found === null ? null : field.read(found))));
      return { keys, valueOfKey };
    };
  }

  const plans: Record<LookupName, (field: Field<never>) => Keyed> = {
    region: (field: Field<'region'>) => ({
      keys: regionKeys,
      valueOfKey: (key) => regions[key] && field.read(regions[key]),
    }),
    confidence: (field: Field<'confidence'>) => ({
      keys: confidenceKeys,
      valueOfKey: (key) => (key === 0 ? null : field.read((key - 1) / 100)),
    }),
    result: pointByPoint<'result'>(resolver.resolve),
    subdivision: pointByPoint<'subdivision'>(finders.subdivision),
    place: pointByPoint<'place'>(finders.place),
  };
  const columns = fields.map((name): AddedColumn => {
    const field = FIELDS[name];
    const { keys, valueOfKey } = plans[field.lookup](field as Field<never>);
    return { type: field.type, keys, valueOfKey, value: (row) => valueOfKey(keys[row]) };
  });

  let isFirst = true;
  function run(batch: Batch): void {
    for (const step of steps) step(batch);
    if (isFirst && landsOnlyIfSwapped(batch, resolver)) {
      notice(
        'Latitude and longitude look swapped: most points are at sea, and would be on land the ' +
          'other way round. If so, choose them with --lat and --lon.',
      );
    }
    isFirst &&= batch.count === 0;
  }
  return { columns, run };
}

/** Key 0 is for a row without a point. At sea the confidence is 0, which is key 1. */
function setHundredths(keys: Int32Array, confidence: Float32Array, lats: Float64Array): void {
  for (let row = 0; row < confidence.length; row++) {
    keys[row] = Number.isNaN(lats[row]) ? 0 : (confidence[row] * 100 + 1.5) | 0;
  }
}

/** Numbers values in the order in which they turn up. */
function numbering(): { keyOf: (value: Value) => number; valueOfKey: (key: number) => Value } {
  const values: Value[] = [];
  const keys = new Map<Value, number>();
  function keyOf(value: Value): number {
    let key = keys.get(value);
    if (key === undefined) keys.set(value, (key = values.push(value) - 1));
    return key;
  }
  return { keyOf, valueOfKey: (key) => values[key] };
}
