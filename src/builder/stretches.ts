/** A part of the range from 0 to 1, over which a function keeps one value. */
export interface Stretch {
  from: number;
  to: number;
  value: number;
}

/**
 * The stretches over which a function is not 0. It is sampled, most densely near the ends, and
 * each change between two samples is narrowed down to `precision`.
 */
export function stretchesOf(
  valueAt: (part: number) => number,
  samples: number,
  precision: number,
): Stretch[] {
  const sampleAt = (at: number): number => (1 - Math.cos((Math.PI * (at + 0.5)) / samples)) / 2;
  let last = { from: 0, to: 1, value: valueAt(sampleAt(0)) };
  const stretches = [last];

  /** At `low`, the function has the value of the last stretch. */
  function reach(low: number, high: number, value: number): void {
    if (value === last.value) return;
    const middle = (low + high) / 2;
    if (high - low > precision) {
      reach(low, middle, valueAt(middle));
      reach(middle, high, value);
    } else {
      last.to = middle;
      stretches.push((last = { from: middle, to: 1, value }));
    }
  }
  for (let at = 1; at < samples; at++) reach(sampleAt(at - 1), sampleAt(at), valueAt(sampleAt(at)));
  return stretches.filter(({ value }) => value !== 0);
}
