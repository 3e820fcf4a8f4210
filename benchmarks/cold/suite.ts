// What a new process pays for a job, beside the peers.
import { median, printTable, runCold } from '../harness.mjs';
import { withWorkloads } from '../lookup/workloads.js';

const PEER = 'country-coder';
const OURS = ['countryCode', 'resolver.resolve'];
const NAMES = [...OURS, PEER, 'tz-lookup', 'geo-tz'];
const RUNS = 15;
const JOBS: [title: string, count: number][] = [
  ['first answer', 1],
  ['1,000 towns', 1000],
  ['all the towns', Infinity],
];

const timeJob = (name: string, path: string, count: number): number =>
  runCold(new URL('job.mjs', import.meta.url), [name, path, String(count)]).ms;

/** The contestants take turns, so a slow spell hits them all. */
function medians(path: string, count: number): Record<string, number> {
  const times = NAMES.map((): number[] => []);
  for (let run = 0; run < RUNS; run++) {
    NAMES.forEach((name, at) => {
      // geo-tz takes a quarter of a minute over all the towns.
      if (name !== 'geo-tz' || count < Infinity || run < 3)
        times[at].push(timeJob(name, path, count));
    });
  }
  return Object.fromEntries(NAMES.map((name, at) => [name, median(times[at])]));
}

export function run(): void {
  const results = withWorkloads(['towns'], ({ towns }) =>
    JOBS.map(([, count]) => medians(towns, count)),
  );
  const header = ['', ...JOBS.map(([title]) => title)];
  printTable('Milliseconds from before the import', [
    header,
    ...NAMES.map((name) => [name, ...results.map((ms) => ms[name])]),
  ]);
  printTable(`Times as fast as ${PEER}`, [
    header,
    ...OURS.map((name) => [name, ...results.map((ms) => ms[PEER] / ms[name])]),
  ]);
}
