import { describe } from '../../checks/describe.js';
import { type Axis, parseAngle } from '../../geo/coordinate-text.js';
import type { Batch } from '../batch.js';
import type { ReadOptions } from '../options.js';
import type { Position } from '../tally.js';
import { type Columns, findColumns, nameColumns, namedColumns } from './coordinates.js';
import { isLonFirstName } from './names.js';
import { parsePoint } from './point-text.js';

/** The row that a format is at. */
export interface Row extends Position {
  /** A cell's number if it is plainly one. Otherwise NaN, and then its text is asked for. */
  number(column: number): number;
  /** A cell's text, which is empty if there is no such cell. */
  text(column: number): string;
  /** For a format with a type for times: epoch milliseconds, or NaN for a cell of another type. */
  instant?(column: number): number;
}

/** Takes the point from each row of a table, whatever its format. */
export class RowReader {
  readonly columns: Columns;
  /** Every column that it reads. */
  readonly used: number[];
  /** Columns of N or S and of E or W, if they give the signs. */
  private readonly hemispheres?: Columns;
  private readonly isLonFirst: boolean;

  /** Finds the columns from their names, the first rows, and any that the format suggests. */
  constructor(
    names: string[],
    sample: string[][],
    private readonly options: ReadOptions,
    suggested?: Columns[],
  ) {
    const columns = (this.columns = findColumns(names, sample, options, suggested));
    this.hemispheres = [
      { lat: columns.lat + 1, lon: columns.lon + 1 },
      ...namedColumns(names)[0],
    ].find((pair) => holdsHemispheres(sample, pair));
    this.isLonFirst = isLonFirstName(names[columns.lat]);
    const pairs = this.hemispheres ? [columns, this.hemispheres] : [columns];
    this.used = [...new Set(pairs.flatMap(({ lat, lon }) => [lat, lon]))];
    options.notice(`Reading ${nameColumns(names, columns)}.`);
  }

  /** Adds a row to the batch, and counts it. */
  read(row: Row, batch: Batch): void {
    const { columns } = this;
    const { tally } = this.options;
    if (columns.lat === columns.lon) {
      const [lat, lon] = parsePoint(row.text(columns.lat), this.isLonFirst);
      tally.point(lat, lon, row, batch, this.quote);
    } else {
      tally.point(this.angle(row, 'lat'), this.angle(row, 'lon'), row, batch, this.quote);
    }
  }

  private angle(row: Row, axis: Axis): number {
    const column = this.columns[axis];
    if (this.hemispheres) {
      return parseAngle(row.text(column) + row.text(this.hemispheres[axis]), axis);
    }
    const plain = row.number(column);
    return Number.isNaN(plain) ? parseAngle(row.text(column), axis) : plain;
  }

  private readonly quote = (row: Row): string =>
    this.used.map((column) => describe(row.text(column))).join(', ');
}

function holdsHemispheres(rows: string[][], { lat, lon }: Columns): boolean {
  const pairs = rows
    .map((row) => `${row[lat] ?? ''} ${row[lon] ?? ''}`)
    .filter((pair) => pair.trim());
  return pairs.length > 0 && pairs.every((pair) => /^[NS] [EW]$/i.test(pair));
}
