import type { AddedColumn } from '../added-column.js';
import type { FieldType, Value } from '../fields.js';
import type { ReadOptions } from '../options.js';
import type { TextBatch } from './text-batch.js';

/** How a format writes the added fields. */
export interface Style {
  /** The text of the field at a position in the list, with the separator before it if any. */
  field(position: number, value: Value): string;
  /** What `field` puts before and after the text of a number or a time. */
  around(position: number, type: FieldType): [before: string, after: string];
  decimalMark: string;
  /** What goes before and after a row's fields, by the row's number in `TextBatch.punctuation`. */
  before: (punctuation: number) => string;
  after?: (punctuation: number) => string;
  encode(text: string): Uint8Array;
}

/** Reads the rows of one input. */
export interface TextReader {
  /** For the last batch. It is replaced, never changed, because its texts are cached. */
  readonly style: Style;
  /** Where reading starts, and the text to insert there: the new names in a header. */
  readonly header: { at: number; text: string };
  /** Fills an empty batch with whole rows from the start of the bytes. */
  read(bytes: Uint8Array, isLast: boolean, batch: TextBatch): void;
  /** Told the fields of the batch that it read last. */
  report?(added: AddedColumn[]): void;
}

/** Opens an input from its first bytes. Null if it takes more of them. */
export type OpenText = (
  head: Uint8Array,
  isLast: boolean,
  options: ReadOptions,
) => TextReader | null;
