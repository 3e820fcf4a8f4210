// `geo-intel enrich` beside the script that it replaces, from the start of the process to its end.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { printTable, runIsolated } from '../harness.mjs';
import { writeTrips } from './inputs.js';

const ROWS = 2_000_000;
const OUR_RUNS = 3;

interface Figures {
  wallMs: number;
  cpuMs: number;
  peakMb: number;
}

function measure(script: string, args: string[], output: string): Figures {
  const path = fileURLToPath(new URL(script, import.meta.url));
  const figures = runIsolated(new URL('measured.mjs', import.meta.url), [path, ...args, output]);
  rmSync(output);
  return figures;
}

const ours = (input: string, ...flags: string[]): Figures =>
  measure('../../dist/cli.mjs', ['enrich', input, '--quiet', ...flags, '-o'], `${input}.out`);

function compareSpeed(input: string): void {
  const middleRun = (...flags: string[]): Figures =>
    Array.from({ length: OUR_RUNS }, () => ours(input, ...flags)).sort(
      (a, b) => a.wallMs - b.wallMs,
    )[OUR_RUNS >> 1];
  const script = measure('script.mjs', [input], `${input}.out`);
  const results = Object.entries({
    'csv-parse and country-coder': script,
    'geo-intel enrich': middleRun(),
    'geo-intel enrich --add country,iso2,iso3': middleRun('--add', 'country,iso2,iso3'),
  });
  printTable(`Enriching ${ROWS.toLocaleString('en')} CSV rows`, [
    ['', 'seconds', 'CPU seconds', 'peak MB', 'times as fast', 'by CPU time'],
    ...results.map(([name, { wallMs, cpuMs, peakMb }]) => [
      name,
      wallMs / 1000,
      cpuMs / 1000,
      peakMb,
      script.wallMs / wallMs,
      script.cpuMs / cpuMs,
    ]),
  ]);
}

export function run(): void {
  const folder = mkdtempSync(join(tmpdir(), 'geo-intel-'));
  try {
    const rows = ['csv', 'csv.gz', 'ndjson', 'geojson'].map((format) => {
      const [few, many] = [ROWS / 10, ROWS].map((count) => {
        const input = join(folder, `${count}.${format}`);
        writeTrips(input, count);
        if (format === 'csv' && count === ROWS) compareSpeed(input);
        const figures = ours(input);
        rmSync(input);
        return figures;
      });
      return [format, many.wallMs / 1000, many.peakMb, few.peakMb];
    });
    printTable('geo-intel enrich by format', [
      ['', 'seconds', 'peak MB', 'peak MB on a tenth of the rows'],
      ...rows,
    ]);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
