import type { Encoding } from '../table/encoding.js';
import type { FieldName, Finders } from './fields.js';
import type { Tally } from './tally.js';

/** What the user says about the input, and what they want added. */
export interface ReadOptions {
  /** A name, a number or a dotted path. `lat` and `lon` may be the same column. */
  lat?: string;
  lon?: string;
  delimiter?: string;
  hasHeader: boolean;
  /** Unless it is given, it is found from the first bytes past ASCII. */
  encoding?: Encoding;
  /** The sheet of a workbook. */
  sheet?: string;
  fields: readonly FieldName[];
  prefix: string;
  tally: Tally;
  notice: (text: string) => void;
}

export interface EnrichOptions extends ReadOptions {
  finders: Finders;
}
