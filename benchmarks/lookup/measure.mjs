// Usage: node --expose-gc measure.mjs MEASURE CONTESTANT [WORKLOAD_FILE]
import { nsPerLookup, report, usedMb } from '../harness.mjs';
import { CONTESTANTS, loadBatch } from './contestants.mjs';
import { readColumns } from './read-columns.mjs';

const [measure, name, path] = process.argv.slice(2);
const contestant = CONTESTANTS[name];

/** What stays in memory after loading the contestant and giving it some work. */
async function retainedMb(work) {
  const before = await usedMb();
  globalThis.kept = await loadBatch(contestant);
  await work(globalThis.kept);
  return (await usedMb()) - before;
}

const MEASURES = {
  async speed() {
    const columns = readColumns(path, contestant.maxPoints);
    const batch = await loadBatch(contestant);
    return nsPerLookup(columns[0].length, () => batch(...columns));
  },

  /** The slowest lookup but the very first, when every cell is met for the first time. */
  async firstTouch() {
    const [lats, lons] = readColumns(path, contestant.maxPoints);
    const lookUp = await contestant.one();
    lookUp(0, 0);
    return lats.reduce((slowest, lat, i) => {
      const start = performance.now();
      lookUp(lat, lons[i]);
      return Math.max(slowest, performance.now() - start);
    }, 0);
  },

  memoryAtFirst: () => retainedMb((batch) => batch(...readColumns(path, 1))),
  memory: () => retainedMb((batch) => batch(...readColumns(path))),

  /** Fifty turns of the uniform points about the axis are ten million different points. */
  memoryAtLength: () =>
    retainedMb(async (batch) => {
      const [lats, lons] = readColumns(path);
      for (let turn = 0; turn < 50; turn++) {
        await batch(
          lats,
          lons.map((lon) => ((lon + 180 + 7.123 * turn) % 360) - 180),
        );
      }
    }),
};

report({ value: await MEASURES[measure]() });
