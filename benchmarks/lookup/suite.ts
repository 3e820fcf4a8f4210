// Warm point lookups beside their peers. With CHART=FILE it also draws the chart of the docs.
import { writeFileSync } from 'node:fs';
import { median, printTable, runIsolated } from '../harness.mjs';
import { drawChart } from './chart.js';
import { CONTESTANTS } from './contestants.mjs';
import { downloadMb } from './download-sizes.js';
import { withWorkloads, WORKLOAD_NAMES } from './workloads.js';

const NAMES = Object.keys(CONTESTANTS);
const OURS = ['resolveMany', 'countryCode', 'resolver.resolve', 'await resolve'];
const SINGLE = NAMES.filter((name) => CONTESTANTS[name].one);

const PAIRS = [
  ['countryCode', 'tz-lookup'],
  ['countryCode', 'country-coder'],
  ['resolver.resolve', 'country-coder'],
  ['await resolve', 'country-coder'],
  ['resolveMany', 'floor'],
];

const measure = (...args: string[]): number =>
  runIsolated(new URL('measure.mjs', import.meta.url), args).value;

/** Each contestant's median of several processes. They take turns, so a slow spell hits them all. */
function medianOf(runs: number, names: string[], kind: string, path = ''): Record<string, number> {
  const rounds = Array.from({ length: runs }, () => names.map((name) => measure(kind, name, path)));
  return Object.fromEntries(
    names.map((name, at) => [name, median(rounds.map((round) => round[at]))]),
  );
}

function printSpeed(workloads: Record<string, string>): void {
  const columns = Object.keys(workloads);
  const results = columns.map((column) =>
    medianOf(column === 'towns' ? 5 : 3, NAMES, 'speed', workloads[column]),
  );
  const times = Object.fromEntries(
    NAMES.map((name) => [name, results.map((result) => result[name])]),
  );
  printTable('Nanoseconds per lookup', [
    ['', ...columns],
    ...NAMES.map((name) => [name, ...times[name]]),
  ]);
  printTable('Times as fast as the peer', [
    ['', ...columns],
    ...PAIRS.map(([ours, peer]) => [
      `${ours} : ${peer}`,
      ...times[ours].map((ns, at) => times[peer][at] / ns),
    ]),
  ]);
  if (process.env.CHART) {
    const bars = NAMES.map((label) => ({
      label,
      ns: times[label][0],
      isOurs: OURS.includes(label),
    }));
    writeFileSync(process.env.CHART, drawChart('Nanoseconds per lookup, on shuffled towns', bars));
  }
}

function printCosts({ towns, uniform }: Record<string, string>): void {
  const firstTouches = medianOf(3, SINGLE, 'firstTouch', towns);
  printTable('Costs', [
    [
      '',
      'slowest first touch, ms',
      'MB after one',
      'MB after the towns',
      'MB after 10M points',
      'download, MB',
    ],
    ...SINGLE.map((name) => [
      name,
      firstTouches[name],
      measure('memoryAtFirst', name, towns),
      measure('memory', name, towns),
      CONTESTANTS[name].maxPoints ? '' : measure('memoryAtLength', name, uniform),
      downloadMb(name),
    ]),
  ]);
}

export function run(): void {
  withWorkloads(WORKLOAD_NAMES, (workloads) => {
    printSpeed(workloads);
    printCosts(workloads);
  });
}
