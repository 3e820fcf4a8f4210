import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { seededRandom } from '../../src/random/generator.js';
import { geoIntel } from '../support/cli.js';
import { scratchFolder } from '../support/files.js';
import { JOB, partsOf, settings, submit } from './submit.js';

const CLUSTER = [
  ...['--master', 'local-cluster[2,1,1024]'],
  // No task starts until both executors are there.
  ...settings([
    'spark.cores.max=2',
    'spark.scheduler.minRegisteredResourcesRatio=1',
    'spark.scheduler.maxRegisteredResourcesWaitingTime=300s',
  ]),
];

function tripsCsv(first, count) {
  const random = seededRandom(first);
  const rows = Array.from({ length: count }, (_, at) => {
    const lat = at % 500 === 7 ? '' : (random() * 140 - 60).toFixed(5);
    const note = ['plain', '"a, ""b"""', '"two\nlines"', ' São Tomé ', 'back\\slash'][at % 5];
    return `${String(first + at).padStart(7, '0')},${note},${lat},${(random() * 360 - 180).toFixed(5)}\n`;
  });
  return `id,note,lat,lon\n${rows.join('')}`;
}

const rowsOf = (texts) =>
  texts
    .flatMap((text) => parse(text, { columns: true }))
    .map((row) => ({ ...row, confidence: row.confidence && Number(row.confidence) }))
    .sort((a, b) => a.id - b.id);

test('two executors give the rows of the run on one machine', () => {
  const folder = scratchFolder();
  const [input, output, node, log] = ['in.csv', 'out.csv', 'my node', 'log'].map((name) =>
    join(folder, name),
  );
  mkdirSync(input);
  const parts = [0, 1, 2, 3].map((part) => tripsCsv(part * 5000, 5000));
  parts.forEach((text, part) => writeFileSync(join(input, `${part}.csv`), text));
  // Each executor has a folder of its own, so this notes which of them ran the command.
  writeFileSync(node, `#!/bin/sh\npwd >> '${log}'\nexec '${process.execPath}' "$@"\n`, {
    mode: 0o755,
  });

  submit(folder, [...CLUSTER, JOB, input, output, '--node', node]);

  const expected = rowsOf(parts.map((text) => geoIntel(['enrich', '-'], { input: text }).stdout));
  expect(expected).toHaveLength(20_000);
  expect(rowsOf(partsOf(output))).toEqual(expected);
  expect(new Set(readFileSync(log, 'utf8').trim().split('\n')).size).toBe(2);
});
