import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { seededRandom } from '../../src/random/generator.js';
import { geoIntel } from '../support/cli.js';
import { ROOT, scratchFolder } from '../support/files.js';

const JOB = join(ROOT, 'examples/spark/enrich.py');

const SETTINGS = [
  'spark.driver.host=127.0.0.1',
  'spark.driver.bindAddress=127.0.0.1',
  'spark.ui.enabled=false',
  'spark.sql.shuffle.partitions=2',
  // No task starts until both executors are there.
  'spark.cores.max=2',
  'spark.scheduler.minRegisteredResourcesRatio=1',
  'spark.scheduler.maxRegisteredResourcesWaitingTime=300s',
];

function submit(folder, args) {
  const { SPARK_HOME } = process.env;
  if (!SPARK_HOME) throw new Error('Set SPARK_HOME, or run .ci/spark, which installs Spark.');
  const settings = SETTINGS.flatMap((setting) => ['--conf', setting]);
  const { status, stdout, stderr } = spawnSync(
    join(SPARK_HOME, 'bin/spark-submit'),
    ['--master', 'local-cluster[2,1,1024]', ...settings, ...args],
    {
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
      env: { SPARK_SCALA_VERSION: '2.13', ...process.env, SPARK_LOCAL_IP: '127.0.0.1' },
    },
  );
  expect(status, `${stderr?.slice(-3000)}\n${stdout?.slice(-5000)}`).toBe(0);
}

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

  submit(folder, [JOB, input, output, '--node', node]);

  const written = readdirSync(output).filter((name) => name.startsWith('part-'));
  const expected = rowsOf(parts.map((text) => geoIntel(['enrich', '-'], { input: text }).stdout));
  expect(expected).toHaveLength(20_000);
  expect(rowsOf(written.map((name) => readFileSync(join(output, name))))).toEqual(expected);
  expect(new Set(readFileSync(log, 'utf8').trim().split('\n')).size).toBe(2);
});

test('Parquet keeps its types and values, and a failing child fails the job', () => {
  const folder = scratchFolder();
  submit(folder, ['--py-files', JOB, join(ROOT, 'test/spark/parquet_cases.py'), folder, ROOT]);

  expect(JSON.parse(readFileSync(join(folder, 'seen.json'), 'utf8'))).toEqual({
    sameTypes: true,
    changedRows: 0,
    added: [
      { geo_country: 'France', confidence: 0.98, disputed: false, place: 'Paris' },
      {
        geo_country: expect.stringMatching(/Ivo/),
        confidence: 0.98,
        disputed: false,
        place: 'Abidjan',
      },
      { geo_country: null, confidence: null, disputed: null, place: null },
      { geo_country: null, confidence: 0, disputed: false, place: null },
    ],
    strictError: expect.stringContaining('a coordinate is empty or unreadable'),
  });
  expect(existsSync(join(folder, 'strict.parquet/_SUCCESS'))).toBe(false);
});
