import { isCoordinate, wrapLongitude } from '../geo/coordinates.js';
import { lineError } from '../table/limits.js';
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
  /** Rows without a usable point. */
  readonly bad = new Trouble();
  /** Rows with more cells than the header. */
  readonly long = new Trouble();
  private readonly causes = { swapped: 0, unwrapped: 0, projected: 0 };

  constructor(private readonly options: { strict?: boolean; wrapsLongitude?: boolean }) {}

  /** Gives the batch the point of its next row, or NaN. `spell` quotes the row's coordinates. */
  point(lat: number, lon: number, position: Position, batch: Batch, spell: () => string): void {
    if (this.options.wrapsLongitude && Math.abs(lon) <= 360) lon = wrapLongitude(lon);
    if (isCoordinate(lat, lon)) {
      this.rows++;
      batch.setPoint(lat, lon);
    } else if (Number.isNaN(lat + lon)) {
      const texts = this.options.strict ? spell() : '';
      this.reject(`a coordinate is empty or unreadable: ${texts}.`, position, batch);
    } else {
      const cause = causeOf(lat, lon);
      if (cause) this.causes[cause]++;
      const problem = `latitude ${lat}, longitude ${lon} is out of range.`;
      this.reject(cause ? `${problem} ${CAUSES[cause]}` : problem, position, batch);
    }
  }

  reject(problem: string, position: Position, batch: Batch): void {
    const { line, record } = position;
    if (this.options.strict) throw lineError(line, (record ? `record ${record}: ` : '') + problem);
    this.rows++;
    this.bad.add(position);
    batch.setPoint(NaN, NaN);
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
