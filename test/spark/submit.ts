import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { ROOT } from '../support/files.js';

export const JOB = join(ROOT, 'examples/spark/enrich.py');

const SETTINGS = [
  'spark.driver.host=127.0.0.1',
  'spark.driver.bindAddress=127.0.0.1',
  'spark.ui.enabled=false',
  'spark.sql.shuffle.partitions=2',
];

export const settings = (list: string[]) => list.flatMap((setting) => ['--conf', setting]);

/** Runs `spark-submit` on loopback. It must succeed. */
export function submit(folder: string, args: string[]): void {
  const { SPARK_HOME } = process.env;
  if (!SPARK_HOME) throw new Error('Set SPARK_HOME, or run .ci/spark, which installs Spark.');
  const { status, stdout, stderr } = spawnSync(
    join(SPARK_HOME, 'bin/spark-submit'),
    [...settings(SETTINGS), ...args],
    {
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
      env: {
        SPARK_SCALA_VERSION: '2.13',
        ...process.env,
        SPARK_LOCAL_IP: '127.0.0.1',
        PYTHONDONTWRITEBYTECODE: '1',
      },
    },
  );
  expect(status, `${stderr?.slice(-3000)}\n${stdout?.slice(-5000)}`).toBe(0);
}

/** The bytes of each part in a folder that Spark wrote. */
export const partsOf = (folder: string): Buffer[] =>
  readdirSync(folder)
    .filter((name) => name.startsWith('part-'))
    .map((name) => readFileSync(join(folder, name)));
