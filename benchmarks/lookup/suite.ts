// Point lookups beside their peers. With CHART=FILE it also draws the chart of the docs.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { printTable, runIsolated } from '../harness.mjs';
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

/** Each contestant's best of several processes. They take turns, so a slow spell hits them all. */
function bestOf(runs: number, names: string[], kind: string, path = ''): Record<string, number> {
  const rounds = Array.from({ length: runs }, () => names.map((name) => measure(kind, name, path)));
  return Object.fromEntries(
    names.map((name, at) => [name, Math.min(...rounds.map((round) => round[at]))]),
  );
}

function printSpeed(workloads: Record<string, string>): void {
  const columns = Object.keys(workloads);
  const results = columns.map((column) =>
    bestOf(column === 'towns' ? 5 : 2, NAMES, 'speed', workloads[column]),
  );
  const times = Object.fromEntries(
    NAMES.map((name) => [name, results.map((result) => result[name])]),
  );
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

/** which-polygon runs apart: it parses 60 MB, and slows the start of the process after it. */
function measureColdStarts(): Record<string, number> {
  const light = SINGLE.filter((name) => name !== 'which-polygon');
  return { ...bestOf(21, light, 'coldStart'), ...bestOf(3, ['which-polygon'], 'coldStart') };
}

function printCosts({ towns, uniform }: Record<string, string>): void {
  const coldStarts = measureColdStarts();
  const firstPasses = bestOf(2, SINGLE, 'firstPass', towns);
  const firstTouches = bestOf(3, SINGLE, 'firstTouch', towns);
  printTable('Costs', [
    [
      '',
      'cold start, ms',
      'slowest first touch, ms',
      'first pass, ns',
      'MB after the towns',
      'MB after 10M points',
      'download, MB',
    ],
    ...SINGLE.map((name) => [
      name,
      coldStarts[name],
      firstTouches[name],
      firstPasses[name],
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
