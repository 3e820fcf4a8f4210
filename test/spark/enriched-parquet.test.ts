import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI } from '../support/cli.js';
import { ROOT, scratchFolder } from '../support/files.js';

const SCRIPT = join(ROOT, 'test/spark/enriched_parquet.py');

const env = {
  ...process.env,
  SPARK_LOCAL_IP: '127.0.0.1',
  PYSPARK_SUBMIT_ARGS:
    '--master local[1] --conf spark.ui.enabled=false --conf spark.sql.shuffle.partitions=1 pyspark-shell',
};

test.each(['pandas', 'Arrow', 'Spark'])('%s reads its own file once it is enriched', (reader) => {
  const cwd = scratchFolder();
  const args = [SCRIPT, reader, cwd, process.execPath, CLI];
  const python = process.env.PYSPARK_PYTHON ?? 'python3';
  const { status, stderr } = spawnSync(python, args, { cwd, env, encoding: 'utf8' });
  expect(status, stderr?.slice(-3000)).toBe(0);
});
