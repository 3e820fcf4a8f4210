import { type Encoding, textStart } from './encoding.js';
import { TableError } from './limits.js';
import { RowScanner } from './row-scanner.js';

/** A tie goes to the first. The comma is last because it is also a decimal mark. */
const DELIMITERS = ['\t', ';', '|', ','];
const SAMPLE_ROWS = 200;
const SAMPLE_CELLS = 50_000;
const MAX_EMPTY_ROWS = 100_000;

export interface SampleRow {
  cells: string[];
  line: number;
  lastLine: number;
  /** Byte positions. The end is before the line break. */
  start: number;
  end: number;
}

/** The top of a table, as one delimiter splits it. */
export interface Dialect {
  delimiter: string;
  /** From the header on, without title rows and empty rows. */
  rows: SampleRow[];
  /** What kept further rows from being read. */
  fault?: TableError;
}

export interface DialectHints {
  encoding: Encoding;
  delimiter?: string;
  /** How much a row looks like the header, from 0 up. If none does, the first full row is taken. */
  headerScore(cells: string[]): number;
}

/** Finds the delimiter and the header in the first bytes of a table. */
export function sniffDialect(head: Uint8Array, isLast: boolean, hints: DialectHints): Dialect {
  const start = textStart(head);
  const top = hints.encoding.decode(head.subarray(start, start + 16));
  const declared = /^"?sep=(.)"?[,;\t ]*[\r\n]/i.exec(top)?.[1];
  const known = hints.delimiter ?? declared;
  const readings = (known ? [known] : DELIMITERS)
    .map((delimiter) => {
      const { rows, fault } = sampleRows(head, isLast, delimiter, hints.encoding);
      const table = declared ? rows.slice(1) : rows;
      return { delimiter, rows: table, fault, ...usualWidth(table) };
    })
    .sort((a, b) => b.share - a.share);

  for (const { delimiter, rows, fault, width } of readings) {
    const scores = rows.map(({ cells }) => hints.headerScore(cells));
    const best = Math.max(1, ...scores);
    const headers = rows.filter((_, at) => scores[at] === best);
    const header = headers.find(({ cells }) => cells.length === width) ?? headers.at(0);
    if (header) return { delimiter, fault, rows: rows.slice(rows.indexOf(header)) };
  }
  // A single column is written back with commas.
  const { delimiter, rows, fault, width } =
    readings[readings[0].share > 0 ? 0 : readings.length - 1];
  const first = rows.findIndex(({ cells }) => cells.filter(Boolean).length > width / 2);
  return { delimiter, fault, rows: rows.slice(Math.max(0, first)) };
}

function sampleRows(
  head: Uint8Array,
  isLast: boolean,
  delimiter: string,
  encoding: Encoding,
): Omit<Dialect, 'delimiter'> {
  const scanner = new RowScanner(delimiter.charCodeAt(0));
  const rows: SampleRow[] = [];
  let cellCount = 0;
  let emptyCount = 0;
  try {
    for (let start = textStart(head); scanner.scan(head, start, isLast); start = scanner.next) {
      if (scanner.isEmptyFrom(head, 0)) {
        if (++emptyCount < MAX_EMPTY_ROWS) continue;
        throw new TableError(`It starts with ${MAX_EMPTY_ROWS} empty rows.`);
      }
      const { line, nextLine, width } = scanner;
      const cells = scanner.texts(head, encoding);
      rows.push({ cells, line, lastLine: nextLine - 1, start, end: scanner.cellEnd(width) });
      cellCount += width;
      if (rows.length === SAMPLE_ROWS || (cellCount > SAMPLE_CELLS && rows.length > 1)) break;
    }
  } catch (fault) {
    // The delimiter may be the wrong one, so this is not yet an error.
    if (fault instanceof TableError) return { rows, fault };
    throw fault;
  }
  return { rows };
}

/** The commonest number of cells, and the share of rows with it. One cell shows no delimiter. */
function usualWidth(rows: SampleRow[]): { width: number; share: number } {
  const counts = new Map<number, number>();
  let usual = { width: 1, share: 0 };
  for (const { length: width } of rows.map(({ cells }) => cells)) {
    const count = (counts.get(width) ?? 0) + 1;
    counts.set(width, count);
    if (width > 1 && count / rows.length >= usual.share) {
      usual = { width, share: count / rows.length };
    }
  }
  return usual;
}
