import { isAscii } from 'node:buffer';
import { type Axis, parseAngle } from '../geo/coordinate-text.js';
import { isCoordinate } from '../geo/coordinates.js';
import { QUOTE } from '../table/ascii.js';
import { readDecimal } from '../table/decimal.js';
import { type Encoding, sniffEncoding, UTF_8 } from '../table/encoding.js';
import { RowScanner } from '../table/row-scanner.js';
import { describe } from '../checks/describe.js';
import type { Batch } from './batch.js';
import { isLonFirstName } from './column-names.js';
import { nameColumns } from './coordinate-columns.js';
import { type CsvLayout, findCsvLayout } from './csv-layout.js';
import { csvStyle } from './csv-style.js';
import { freeNames } from './field-names.js';
import type { Format, FormatOptions, Style } from './format.js';
import { parsePoint } from './point-text.js';

/** Bounds the output of a batch of short rows under a wide header. */
const MAX_PADDING = 2 ** 20;

/** Opens CSV or TSV from its first bytes. Null if it takes more of them. */
export function openCsv(head: Uint8Array, isLast: boolean, options: FormatOptions): Format | null {
  const encoding = options.encoding ?? sniffEncoding(head);
  const layout = findCsvLayout(head, isLast, encoding ?? UTF_8, options);
  return layout && new CsvFormat(layout, encoding, options);
}

class CsvFormat implements Format {
  style: Style;
  readonly header: { at: number; text: string };
  private readonly scanner: RowScanner;
  private readonly isLonFirst: boolean;
  private bytes: Uint8Array = new Uint8Array(0);

  constructor(
    private readonly layout: CsvLayout,
    /** Null while all of the input has been ASCII. */
    private encoding: Encoding | null,
    private readonly options: FormatOptions,
  ) {
    const { delimiter, first, names, columns } = layout;
    options.notice(`Reading ${nameColumns(names, columns)}.`);
    this.style = csvStyle(layout, encoding ?? UTF_8);
    this.isLonFirst = isLonFirstName(names[columns.lat]);

    // Spreadsheets and databases take "Country" and "country" for one name.
    const taken = new Set(names.map((name) => name.toLowerCase()));
    const added = freeNames(options.fields, (name) => taken.has(name.toLowerCase()), options);
    const text = added.map((name, at) => this.style.field(at, name)).join('');
    this.header = options.hasHeader ? { at: first.end, text } : { at: first.start, text: '' };
    // The rest of the header's last line reads as an empty row.
    const line = options.hasHeader ? first.lastLine : first.line;
    this.scanner = new RowScanner(delimiter.charCodeAt(0), line);
  }

  read(bytes: Uint8Array, isLast: boolean, batch: Batch): void {
    const { scanner } = this;
    const width = this.layout.names.length;
    let padding = 0;
    this.bytes = bytes;
    while (!batch.isFull && padding < MAX_PADDING && scanner.scan(bytes, batch.end, isLast)) {
      if (this.readPoint(batch)) {
        // In a long row too, the fields go under their headers, and the surplus follows them.
        const at = scanner.cellEnd(width - 1);
        const missing = Math.max(0, width - scanner.width);
        batch.add(at, at, missing);
        padding += missing;
      }
      batch.end = scanner.next;
    }
    if (!this.encoding) this.settleEncoding(bytes.subarray(0, batch.end));
  }

  /** False for a blank line, which stays as it is. */
  private readPoint(batch: Batch): boolean {
    const { scanner, bytes } = this;
    const { tally } = this.options;
    const { names, columns, hemispheres } = this.layout;
    let lat, lon;
    if (columns.lat === columns.lon) {
      [lat, lon] = parsePoint(this.text(columns.lat), this.isLonFirst);
    } else if (hemispheres) {
      lat = parseAngle(this.text(columns.lat) + this.text(hemispheres.lat), 'lat');
      lon = parseAngle(this.text(columns.lon) + this.text(hemispheres.lon), 'lon');
    } else {
      lat = this.angle(columns.lat, 'lat');
      lon = this.angle(columns.lon, 'lon');
    }

    if (Number.isNaN(lat) && scanner.isEmptyFrom(bytes, 0)) {
      if (scanner.width === 1 && bytes[scanner.cellStart(0)] !== QUOTE) return false;
      // An empty row is no bad one, unless a missing point is all that it takes to empty a row.
      if (names.length > (columns.lat === columns.lon ? 1 : 2)) {
        batch.setPoint(NaN, NaN);
        return true;
      }
    }
    if (scanner.width > names.length && !scanner.isEmptyFrom(bytes, names.length)) {
      tally.long.add(scanner);
      if (this.mayBeShifted(scanner.width - names.length)) {
        tally.reject('the row has too many cells, so its point is unclear.', scanner, batch);
        return true;
      }
    }
    tally.point(lat, lon, scanner, batch, this.spell);
    return true;
  }

  private readonly spell = (): string =>
    [...new Set(Object.values(this.layout.columns))]
      .map((at: number) => describe(this.text(at)))
      .join(', ');

  /** An unquoted delimiter ahead of the coordinates moves them to the right. */
  private mayBeShifted(surplus: number): boolean {
    const { lat, lon } = this.layout.columns;
    return (
      lat === lon ||
      isCoordinate(this.angle(lat + surplus, 'lat'), this.angle(lon + surplus, 'lon'))
    );
  }

  private angle(cell: number, axis: Axis): number {
    const start = this.scanner.cellStart(cell);
    const end = this.scanner.cellEnd(cell);
    const plain = readDecimal(this.bytes, start, end);
    return Number.isNaN(plain) && start < end ? parseAngle(this.text(cell), axis) : plain;
  }

  private text(cell: number): string {
    return this.scanner.text(this.bytes, cell, this.encoding ?? UTF_8);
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
