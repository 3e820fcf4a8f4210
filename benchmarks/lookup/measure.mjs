// Usage: node --expose-gc measure.mjs MEASURE CONTESTANT [WORKLOAD_FILE]
import { readFileSync } from 'node:fs';
import { nsPerLookup, report, usedMb } from '../harness.mjs';
import { CONTESTANTS, loadBatch } from './contestants.mjs';

const [measure, name, path] = process.argv.slice(2);
const contestant = CONTESTANTS[name];

function readColumns(maxPoints = Infinity) {
  const values = new Float64Array(new Uint8Array(readFileSync(path)).buffer);
  const half = values.length / 2;
  return [0, half].map((start) => values.slice(start, start + Math.min(half, maxPoints)));
}

/** What stays in memory after loading the contestant and giving it some work. */
async function retainedMb(work) {
  const before = await usedMb();
  globalThis.kept = await loadBatch(contestant);
  await work(globalThis.kept);
  return (await usedMb()) - before;
}

const MEASURES = {
  async speed() {
    const columns = readColumns(contestant.maxPoints);
    const batch = await loadBatch(contestant);
    return nsPerLookup(columns[0].length, () => batch(...columns));
  },

  /** The time from the start of the process. */
  async coldStart() {
    await (
      await loadBatch(contestant)
    )([40.7128], [-74.006]);
    return performance.now();
  },

  /** The time per lookup while cells are still being divided and the code compiled. */
  async firstPass() {
    const columns = readColumns(contestant.maxPoints);
    const batch = await loadBatch(contestant);
    const start = performance.now();
    globalThis.kept = await batch(...columns);
    return ((performance.now() - start) * 1e6) / columns[0].length;
  },

  /** The slowest lookup but the very first, when every cell is met for the first time. */
  async firstTouch() {
    const [lats, lons] = readColumns(contestant.maxPoints);
    const lookUp = await contestant.one();
    lookUp(0, 0);
    return lats.reduce((slowest, lat, i) => {
      const start = performance.now();
      lookUp(lat, lons[i]);
      return Math.max(slowest, performance.now() - start);
    }, 0);
  },

  memory: () => retainedMb((batch) => batch(...readColumns())),

  /** Fifty turns of the uniform points about the axis are ten million different points. */
  memoryAtLength: () =>
    retainedMb(async (batch) => {
      const [lats, lons] = readColumns();
      for (let turn = 0; turn < 50; turn++) {
        await batch(
          lats,
          lons.map((lon) => ((lon + 180 + 7.123 * turn) % 360) - 180),
        );
      }
    }),
};

report({ value: await MEASURES[measure]() });
