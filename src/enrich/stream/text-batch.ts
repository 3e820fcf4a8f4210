import { Batch, BATCH_ROWS } from '../batch.js';

/**
 * A stretch of the input, as the points in it and the places where their fields go. The output is
 * the input with those insertions, which is why nothing else in it can change.
 */
export class TextBatch extends Batch {
  /** How many bytes of the input it covers. */
  end = 0;
  /** The fields replace the bytes from `starts[i]` to `ends[i]`, which are none but a JSON null. */
  readonly starts = new Int32Array(BATCH_ROWS);
  readonly ends = new Int32Array(BATCH_ROWS);
  /** Which punctuation goes round the fields of each row; see `Style`. */
  readonly punctuation = new Int32Array(BATCH_ROWS);

  override clear(): void {
    this.count = this.end = 0;
  }

  /** Says where the fields of the row that was added last go. */
  insertAt(start: number, end: number, punctuation: number): void {
    const row = this.count - 1;
    this.starts[row] = start;
    this.ends[row] = end;
    this.punctuation[row] = punctuation;
  }
}
