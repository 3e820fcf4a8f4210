import { DEFAULT_FIELDS, FIELD_NAMES, type FieldName, PLACE_FIELDS } from '../enrich/fields.js';
import { FORMAT_NAMES, type FormatOptions } from '../enrich/format.js';
import { namedEncoding } from '../table/encoding.js';
import { pickChoice } from '../checks/choice.js';
import { describe } from '../checks/describe.js';
import { asUsage, listFlag, type OptionValues, UsageError } from './arguments.js';
import { DATA_FLAGS } from './data-flags.js';

export const ENRICH_FLAGS = {
  output: { type: 'string', short: 'o' },
  add: { type: 'string' },
  prefix: { type: 'string' },
  places: { type: 'string' },
  lat: { type: 'string' },
  lon: { type: 'string' },
  point: { type: 'string' },
  'wrap-longitude': { type: 'boolean' },
  format: { type: 'string' },
  delimiter: { type: 'string' },
  encoding: { type: 'string' },
  'no-header': { type: 'boolean' },
  strict: { type: 'boolean' },
  quiet: { type: 'boolean', short: 'q' },
  ...DATA_FLAGS,
} as const;

export type EnrichFlags = OptionValues<typeof ENRICH_FLAGS>;

export function fieldsOf({ add, places }: EnrichFlags): FieldName[] {
  const chosen = listFlag('--add', add)?.map((name) =>
    asUsage(() => pickChoice('field', name, FIELD_NAMES)),
  );
  const fields = new Set<FieldName>(chosen ?? DEFAULT_FIELDS);
  if (places !== undefined && !PLACE_FIELDS.some((name) => fields.has(name))) fields.add('place');
  return [...fields];
}

/** What the flags and the input's name say about reading it. */
export function readingOf(
  flags: EnrichFlags,
  path: string,
): Omit<FormatOptions, 'fields' | 'tally' | 'notice'> {
  const { lat, lon, point, encoding, prefix = 'geo_' } = flags;
  // Files named .csv or .tsv hold all sorts, so there the content decides.
  const format = flags.format ?? /\.(ndjson|jsonl|geojson|json)(\.gz)?$/i.exec(path)?.[1];
  if ((lat === undefined) !== (lon === undefined)) {
    throw new UsageError('Give both --lat and --lon, or --point for one column that holds both.');
  }
  if (point !== undefined && lat !== undefined) {
    throw new UsageError('Give either --point, or --lat and --lon.');
  }
  if (prefix === '') throw new UsageError('--prefix cannot be empty.');
  return asUsage(() => ({
    lat: lat ?? point,
    lon: lon ?? point,
    format:
      format === undefined
        ? undefined
        : pickChoice('format', format.replace(/^jsonl$/i, 'ndjson'), FORMAT_NAMES),
    delimiter: flags.delimiter === undefined ? undefined : delimiterOf(flags.delimiter),
    encoding: encoding === undefined ? undefined : namedEncoding(encoding),
    hasHeader: !flags['no-header'],
    prefix,
  }));
}

function delimiterOf(text: string): string {
  const delimiter = /^(tab|\\t)$/i.test(text) ? '\t' : text;
  if (/^[^\w"\r\n.+\-\x80-\uffff]$/.test(delimiter)) return delimiter;
  throw new UsageError(`--delimiter takes one mark such as ";", or "tab", got ${describe(text)}.`);
}
