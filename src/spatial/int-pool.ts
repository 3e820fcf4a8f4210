/** An append-only store of integers. `ints` is replaced as it grows, so hold no reference to it. */
export class IntPool {
  ints: Int32Array;
  length: number;

  /** Starts with `length` copies of `value`. */
  constructor(length: number, value: number) {
    this.ints = new Int32Array(length).fill(value);
    this.length = length;
  }

  /** Reserves `count` zeros and gives the offset of the first. */
  reserve(count: number): number {
    const offset = this.length;
    this.length += count;
    if (this.length > this.ints.length) {
      // Doubling would copy less, but the spare room is kept for the life of the process.
      const grown = new Int32Array(Math.ceil(this.length * 1.125));
      grown.set(this.ints);
      this.ints = grown;
    }
    return offset;
  }

  /** Stores a header, the count of values and the values, and gives the header's offset. */
  addRecord(header: number, values: readonly number[]): number {
    const offset = this.reserve(2 + values.length);
    const { ints } = this;
    ints[offset] = header;
    ints[offset + 1] = values.length;
    for (let i = 0; i < values.length; i++) ints[offset + 2 + i] = values[i];
    return offset;
  }

  recordValues(offset: number): number[] {
    const values: number[] = [];
    const end = offset + 2 + this.ints[offset + 1];
    for (let at = offset + 2; at < end; at++) values.push(this.ints[at]);
    return values;
  }
}
