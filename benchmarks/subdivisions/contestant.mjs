// Usage: node contestant.mjs resolve|subdivision|async POINTS_FILE
import { readFileSync } from 'node:fs';
import {
  createResolver,
  createSubdivisionResolver,
  resolveSubdivision,
} from '../../dist/index.mjs';
import { nsPerLookup, report } from '../harness.mjs';

const [who, path] = process.argv.slice(2);
const values = new Float64Array(new Uint8Array(readFileSync(path)).buffer);
const count = values.length / 2;

const { resolve } = await (who === 'resolve' ? createResolver() : createSubdivisionResolver());

function pass() {
  let sum = 0;
  for (let at = 0; at < values.length; at += 2) {
    globalThis.kept = resolve(values[at], values[at + 1]);
    sum += globalThis.kept?.borderDistanceKm ?? 0;
  }
  return sum;
}

async function asyncPass() {
  let sum = 0;
  for (let at = 0; at < values.length; at += 2) {
    sum += (await resolveSubdivision(values[at], values[at + 1]))?.borderDistanceKm ?? 0;
  }
  return sum;
}

const run = who === 'async' ? asyncPass : pass;
const start = performance.now();
await run();
const first = ((performance.now() - start) * 1e6) / count;
report({ first, again: await nsPerLookup(count, run) });
