import { describe } from '../checks/describe.js';

/** Gives numbers from 0 up to, but without, 1. */
export type Random = () => number;

/**
 * The sfc32 generator. It is written out here because the points of a seed must stay the same
 * from release to release. Without a seed, each generator differs.
 */
export function seededRandom(seed?: number | null): Random {
  if (seed != null && !Number.isFinite(seed)) {
    throw new TypeError(`seed must be a finite number, got ${describe(seed)}.`);
  }
  // All 64 bits of the seed count, so 0.5 and 2^40 are seeds of their own.
  const bits = new DataView(new ArrayBuffer(8));
  bits.setFloat64(0, (seed ?? Math.random()) + 0);
  let [a, b, c, counter] = [0, bits.getInt32(0), bits.getInt32(4), 1];

  const next: Random = () => {
    const result = (((a + b) | 0) + counter++) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + result) | 0;
    return (result >>> 0) / 2 ** 32;
  };
  for (let warmUp = 0; warmUp < 16; warmUp++) next();
  return next;
}
