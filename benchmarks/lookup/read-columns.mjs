import { readFileSync } from 'node:fs';

/** The latitudes and the longitudes of a file that workloads.ts wrote. */
export function readColumns(path, maxPoints = Infinity) {
  const values = new Float64Array(new Uint8Array(readFileSync(path)).buffer);
  const half = values.length / 2;
  return [0, half].map((start) => values.slice(start, start + Math.min(half, maxPoints)));
}
