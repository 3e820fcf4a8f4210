import { isAscii } from 'node:buffer';
import { isCoordinate } from '../../geo/coordinates.js';
import { QUOTE } from '../../table/ascii.js';
import { readDecimal } from '../../table/decimal.js';
import { type Encoding, sniffEncoding, UTF_8 } from '../../table/encoding.js';
import { RowScanner } from '../../table/row-scanner.js';
import { addedColumnNames } from '../columns/added-names.js';
import type { Row } from '../columns/row-reader.js';
import type { ReadOptions } from '../options.js';
import type { TextBatch } from '../stream/text-batch.js';
import type { Style, TextReader } from '../stream/text-format.js';
import { type CsvLayout, findCsvLayout } from './layout.js';
import { csvStyle } from './style.js';

/** Bounds the output of a batch of short rows under a wide header. */
const MAX_PADDING = 2 ** 20;

/** Opens CSV or TSV from its first bytes. Null if it takes more of them. */
export function openCsv(
  head: Uint8Array,
  isLast: boolean,
  options: ReadOptions,
): TextReader | null {
  const encoding = options.encoding ?? sniffEncoding(head);
  const layout = findCsvLayout(head, isLast, encoding ?? UTF_8, options);
  return layout && new CsvReader(layout, encoding, options);
}

class CsvReader implements TextReader, Row {
  style: Style;
  readonly header: { at: number; text: string };
  private readonly scanner: RowScanner;
  private bytes: Uint8Array = new Uint8Array(0);

  constructor(
    private readonly layout: CsvLayout,
    /** Null while all of the input has been ASCII. */
    private encoding: Encoding | null,
    private readonly options: ReadOptions,
  ) {
    const { delimiter, first, names } = layout;
    this.style = csvStyle(layout, encoding ?? UTF_8);
    const added = addedColumnNames(names, options);
    const text = added.map((name, at) => this.style.field(at, name)).join('');
    this.header = options.hasHeader ? { at: first.end, text } : { at: first.start, text: '' };
    // The rest of the header's last line reads as an empty row.
    const line = options.hasHeader ? first.lastLine : first.line;
    this.scanner = new RowScanner(delimiter.charCodeAt(0), line);
  }

  read(bytes: Uint8Array, isLast: boolean, batch: TextBatch): void {
    const { scanner } = this;
    const width = this.layout.names.length;
    let padding = 0;
    this.bytes = bytes;
    while (!batch.isFull && padding < MAX_PADDING && scanner.scan(bytes, batch.end, isLast)) {
      if (this.addRow(batch)) {
        // In a long row too, the fields go under their headers, and the surplus follows them.
        const at = scanner.cellEnd(width - 1);
        const missing = Math.max(0, width - scanner.width);
        batch.insertAt(at, at, missing);
        padding += missing;
      }
      batch.end = scanner.next;
    }
    if (!this.encoding) this.settleEncoding(bytes.subarray(0, batch.end));
  }

  get line(): number {
    return this.scanner.line;
  }

  number(cell: number): number {
    return readDecimal(this.bytes, this.scanner.cellStart(cell), this.scanner.cellEnd(cell));
  }

  text(cell: number): string {
    return this.scanner.text(this.bytes, cell, this.encoding ?? UTF_8);
  }

  /** False for a blank line, which stays as it is. */
  private addRow(batch: TextBatch): boolean {
    const { scanner, bytes } = this;
    const { tally } = this.options;
    const { names, reader } = this.layout;
    const { columns } = reader;
    if (scanner.isEmptyFrom(bytes, 0)) {
      if (scanner.width === 1 && bytes[scanner.cellStart(0)] !== QUOTE) return false;
      // An empty row is no bad one, unless a missing point is all that it takes to empty a row.
      if (names.length > (columns.lat === columns.lon ? 1 : 2)) {
        batch.add(NaN, NaN);
        return true;
      }
    }
    if (scanner.width > names.length && !scanner.isEmptyFrom(bytes, names.length)) {
      tally.long.add(scanner);
      if (this.mayBeShifted(scanner.width - names.length)) {
        tally.reject('the row has too many cells, so its point is unclear.', scanner);
        batch.add(NaN, NaN);
        return true;
      }
    }
    reader.read(this, batch);
    return true;
  }

  /** An unquoted delimiter ahead of the coordinates moves them to the right. */
  private mayBeShifted(surplus: number): boolean {
    const { lat, lon } = this.layout.reader.columns;
    return lat === lon || isCoordinate(this.number(lat + surplus), this.number(lon + surplus));
  }

  private settleEncoding(rows: Uint8Array): void {
    this.encoding = isAscii(rows) ? null : sniffEncoding(rows);
    if (!this.encoding || this.encoding === UTF_8) return;
    this.style = csvStyle(this.layout, this.encoding);
    this.options.notice(
      `The input turns out not to be UTF-8 by line ${this.scanner.line}. Names that were added ` +
        'to earlier rows may be. To have one encoding throughout, give it with --encoding.',
    );
  }
}
