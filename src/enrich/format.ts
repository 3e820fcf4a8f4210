import type { Encoding } from '../table/encoding.js';
import type { Batch } from './batch.js';
import type { ColumnChoice } from './coordinate-columns.js';
import type { Tally } from './tally.js';

export const FORMAT_NAMES = ['csv', 'tsv', 'ndjson', 'geojson', 'json'] as const;
export type FormatName = (typeof FORMAT_NAMES)[number];

export type Value = string | number | boolean | null;

/** How a format writes the added fields. */
export interface Style {
  /** The text of the field at a position in the list, with the separator before it if any. */
  field(position: number, value: Value): string;
  /** What goes before and after a row's fields, by the row's number in `Batch.wraps`. */
  before: (wrap: number) => string;
  after?: (wrap: number) => string;
  encode(text: string): Uint8Array;
}

/** Reads the rows of one input. */
export interface Format {
  /** For the last batch. It is replaced, never changed, because its texts are cached. */
  readonly style: Style;
  /** Where reading starts, and the text to insert there: the new names in a header. */
  readonly header: { at: number; text: string };
  /** Fills an empty batch with whole rows from the start of the bytes. */
  read(bytes: Uint8Array, isLast: boolean, batch: Batch): void;
}

export interface FormatOptions extends ColumnChoice {
  format?: FormatName;
  delimiter?: string;
  hasHeader: boolean;
  /** Unless it is given, it is found from the first bytes past ASCII. */
  encoding?: Encoding;
  fields: readonly string[];
  prefix: string;
  tally: Tally;
  notice: (text: string) => void;
}
