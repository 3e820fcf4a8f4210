import { isCoordinate, wrapLongitude } from '../geo/coordinates.js';
import { TableError } from '../table/limits.js';
import type { Batch } from './batch.js';

const LINES_KEPT = 5;

/** Where a row is. A JSON document may be one line, so its records are numbered as well. */
export interface Position {
  readonly line: number;
  readonly record?: number;
}

/** The rows with one kind of trouble. */
export class Trouble {
  count = 0;
  readonly firstLines: string[] = [];

  add({ line, record }: Position): void {
    if (this.count++ >= LINES_KEPT) return;
    this.firstLines.push(record ? `${line} (record ${record})` : String(line));
  }
}

const CAUSES = {
  swapped: 'Latitude and longitude look swapped. Choose them with --lat and --lon.',
  unwrapped: 'Longitudes go past 180. If they run from 0 to 360, add --wrap-longitude.',
  projected: 'The coordinates look like projected metres. Convert them to degrees (WGS 84).',
};

/** Checks the point of each row, and counts the rows. */
export class Tally {
  rows = 0;
  /** What positions count. A binary file has no lines. */
  unit: 'line' | 'row' = 'line';
  /** Rows without a usable point. */
  readonly bad = new Trouble();
  /** Rows with more cells than the header. */
  readonly long = new Trouble();
  private readonly causes = { swapped: 0, unwrapped: 0, projected: 0 };

  constructor(private readonly options: { strict?: boolean; wrapLongitude?: boolean }) {}

  /** Adds a row to the batch, with its point or NaN. `quote` gives the row's coordinates as written. */
  point<Row extends Position>(
    lat: number,
    lon: number,
    position: Row,
    batch: Batch,
    quote: (row: Row) => string,
  ): void {
    if (this.options.wrapLongitude && Math.abs(lon) <= 360) lon = wrapLongitude(lon);
    if (isCoordinate(lat, lon)) {
      this.rows++;
      batch.add(lat, lon);
      return;
    }
    if (Number.isNaN(lat + lon)) {
      const texts = this.options.strict ? quote(position) : '';
      this.reject(`a coordinate is empty or unreadable: ${texts}.`, position);
    } else {
      const cause = causeOf(lat, lon);
      if (cause) this.causes[cause]++;
      const problem = `latitude ${lat}, longitude ${lon} is out of range.`;
      this.reject(cause ? `${problem} ${CAUSES[cause]}` : problem, position);
    }
    batch.add(NaN, NaN);
  }

  /** Counts a row as bad, or with `strict` throws. */
  reject(problem: string, position: Position): void {
    const { line, record } = position;
    if (this.options.strict) {
      const where = `${this.unit === 'row' ? 'Row' : 'Line'} ${line}: ${record ? `record ${record}: ` : ''}`;
      throw new TableError(where + problem);
    }
    this.rows++;
    this.bad.add(position);
  }

  /** The likely causes of the points out of range, where they are more than a stray row. */
  hints(): string[] {
    return (Object.keys(CAUSES) as (keyof typeof CAUSES)[])
      .filter((cause) => this.causes[cause] > this.rows / 100)
      .map((cause) => CAUSES[cause]);
  }
}

function causeOf(lat: number, lon: number): keyof typeof CAUSES | null {
  if (isCoordinate(lon, lat)) return 'swapped';
  if (Math.abs(lat) <= 90 && lon > 0 && lon <= 360) return 'unwrapped';
  return Math.min(Math.abs(lat), Math.abs(lon)) > 10_000 ? 'projected' : null;
}
