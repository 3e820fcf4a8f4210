// Point lookups beside their peers. With CHART=FILE it also draws the chart of the docs.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median, printTable, runIsolated } from '../harness.mjs';
import { drawChart } from './chart.js';
import { CONTESTANTS } from './contestants.mjs';
import { downloadMb } from './download-sizes.js';
import { writeWorkloads } from './workloads.js';

const NAMES = Object.keys(CONTESTANTS);
const OURS = ['resolveMany', 'countryCode', 'resolver.resolve', 'await resolve'];
const SINGLE = NAMES.filter((name) => CONTESTANTS[name].one);

/** Ours, the peer, and how many times as fast as the peer ours should be on the towns. */
const GOALS: [string, string, number][] = [
  ['countryCode', 'tz-lookup', 3],
  ['countryCode', 'country-coder', 150],
  ['resolver.resolve', 'country-coder', 40],
  ['await resolve', 'country-coder', 15],
  ['resolveMany', 'floor', 0.2],
];

const measure = (...args: string[]): number =>
  runIsolated(new URL('measure.mjs', import.meta.url), args).value;
const medianOf = (runs: number, ...args: string[]): number =>
  median(Array.from({ length: runs }, () => measure(...args)));

function printSpeed(workloads: Record<string, string>): void {
  const times = Object.fromEntries(
    NAMES.map((name) => [
      name,
      Object.values(workloads).map((path) => measure('speed', name, path)),
    ]),
  );
  const columns = Object.keys(workloads);
  printTable('Nanoseconds per lookup', [
    ['', ...columns],
    ...NAMES.map((name) => [name, ...times[name]]),
  ]);
  printTable('Times as fast as the peer', [
    ['', ...columns, 'goal (towns)'],
    ...GOALS.map(([ours, peer, goal]) => [
      `${ours} : ${peer}`,
      ...times[ours].map((ns, at) => times[peer][at] / ns),
      goal,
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
  printTable('Costs', [
    [
      '',
      'cold start, ms',
      'slowest first touch, ms',
      'MB after the towns',
      'MB after 10M points',
      'download, MB',
    ],
    ...SINGLE.map((name) => [
      name,
      medianOf(name === 'which-polygon' ? 1 : 15, 'coldStart', name),
      medianOf(3, 'firstTouch', name, towns),
      measure('memory', name, towns),
      CONTESTANTS[name].maxPoints ? '' : measure('memoryAtLength', name, uniform),
      downloadMb(name),
    ]),
  ]);
}

export function run(): void {
  const folder = mkdtempSync(join(tmpdir(), 'geo-intel-bench-'));
  try {
    const workloads = writeWorkloads(folder);
    printSpeed(workloads);
    printCosts(workloads);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
