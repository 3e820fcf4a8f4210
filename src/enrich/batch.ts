export const BATCH_ROWS = 4096;

/**
 * A stretch of the input, as the points in it and the places where their fields go. The output is
 * the input with those insertions, which is why nothing else in it can change.
 */
export class Batch {
  count = 0;
  /** How many bytes of the input it covers. */
  end = 0;
  /** NaN for a row without a usable point. */
  readonly lats = new Float64Array(BATCH_ROWS);
  readonly lons = new Float64Array(BATCH_ROWS);
  /** The fields replace the bytes from `starts[i]` to `ends[i]`, which are none but a JSON null. */
  readonly starts = new Int32Array(BATCH_ROWS);
  readonly ends = new Int32Array(BATCH_ROWS);
  /** Which wrapping the fields need; see `Style`. */
  readonly wraps = new Int32Array(BATCH_ROWS);

  get isFull(): boolean {
    return this.count === BATCH_ROWS;
  }

  clear(): void {
    this.count = this.end = 0;
  }

  /** Sets the point of the row that is added next. */
  setPoint(lat: number, lon: number): void {
    this.lats[this.count] = lat;
    this.lons[this.count] = lon;
  }

  add(start: number, end: number, wrap: number): void {
    this.starts[this.count] = start;
    this.ends[this.count] = end;
    this.wraps[this.count++] = wrap;
  }
}
