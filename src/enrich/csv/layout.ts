import { type SampleRow, sniffDialect } from '../../table/dialect.js';
import type { Encoding } from '../../table/encoding.js';
import type { Columns } from '../columns/coordinates.js';
import { findTableTop, headerScore } from '../columns/header.js';
import { RowReader } from '../columns/row-reader.js';
import type { ReadOptions } from '../options.js';

export interface CsvLayout {
  delimiter: string;
  decimalMark: string;
  /** The header, or without one the first row of data. */
  first: SampleRow;
  /** One for each column. Without a header they are empty. */
  names: string[];
  reader: RowReader;
}

/** Works out a table from its first bytes. Null if it takes more of them. */
export function findCsvLayout(
  head: Uint8Array,
  isLast: boolean,
  encoding: Encoding,
  options: ReadOptions,
): CsvLayout | null {
  const { delimiter, rows, fault } = sniffDialect(head, isLast, {
    encoding,
    delimiter: options.delimiter,
    headerScore: (cells) => headerScore(cells, options),
  });
  if (rows.length < 2 && !isLast && !fault) return null;
  if (rows.length === 0 && fault) throw fault;

  const { first, names, sample } = findTableTop(rows, options);
  const reader = new RowReader(names, sample, options);
  return { delimiter, decimalMark: decimalMarkOf(sample, reader.columns), first, names, reader };
}

/** The coordinates tell the mark best. If they are whole numbers, the other columns may. */
function decimalMarkOf(rows: string[][], { lat, lon }: Columns): string {
  const coordinates = rows.flatMap((row) => [row[lat] ?? '', row[lon] ?? '']);
  // 1,234 may be a thousand and more.
  const others = rows.flat().filter((cell) => /^-?\d+[.,](\d{1,2}|\d{4,})$/.test(cell));
  for (const cells of [coordinates, others]) {
    const points = cells.filter((cell) => /\d\.\d/.test(cell)).length;
    const commas = cells.filter((cell) => /\d,\d/.test(cell) && !/\d\.\d/.test(cell)).length;
    if (points + commas > 0) return commas > points ? ',' : '.';
  }
  return '.';
}
