import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { geoIntel } from '../support/cli.js';
import { scratchFolder } from '../support/files.js';
import { parquetOf, sql, stored } from './parquet/files.js';
import { open, rowsOf, workbookOf } from './xlsx/files.js';

const FORMATS = {
  parquet: {
    write: () => parquetOf('SELECT 48.8566::DOUBLE AS lat, 2.3522::DOUBLE AS lon'),
    firstRow: async (bytes) => Object.values((await sql(`FROM ${stored(bytes)}`))[0]),
  },
  xlsx: {
    write: () =>
      workbookOf({
        Sites: [
          ['lat', 'lon'],
          [48.8566, 2.3522],
        ],
      }),
    firstRow: async (bytes) => rowsOf((await open(bytes)).worksheets[0])[1],
  },
};

describe.each(Object.entries(FORMATS))('%s', (extension, { write, firstRow }) => {
  test('a file is replaced by itself with the fields of every dataset', async () => {
    const path = join(scratchFolder(), `sites.${extension}`);
    writeFileSync(path, await write());
    const { status, stderr } = geoIntel([
      'enrich',
      path,
      '-o',
      path,
      '--add',
      'iso2,subdivision,place',
    ]);
    expect([status, stderr]).toEqual([0, expect.stringContaining('Enriched 1 row')]);
    expect(await firstRow(readFileSync(path))).toEqual([
      48.8566,
      2.3522,
      'FR',
      expect.stringMatching(/^FR-/),
      'Paris',
    ]);
  });

  test('it goes through pipes, known by its content', async () => {
    const { stdout } = geoIntel(['enrich', '-', '--add', 'iso3'], {
      input: await write(),
      encoding: 'buffer',
    });
    expect(await firstRow(stdout)).toEqual([48.8566, 2.3522, 'FRA']);
  });

  test('a cut file leaves the output as it was', async () => {
    const folder = scratchFolder();
    const [input, output] = ['in', 'out'].map((name) => join(folder, `${name}.${extension}`));
    writeFileSync(input, (await write()).subarray(0, -30));
    writeFileSync(output, 'old');
    const { status, stderr } = geoIntel(['enrich', input, '-o', output]);
    expect([status, stderr]).toEqual([1, expect.stringContaining('cut short')]);
    expect(readFileSync(output, 'utf8')).toBe('old');
    expect(readdirSync(folder)).toHaveLength(2);
  });

  test('it is not written to a terminal', async () => {
    const terminal = '--import=data:text/javascript,process.stdout.isTTY=true';
    const options = { input: await write(), env: { ...process.env, NODE_OPTIONS: terminal } };
    expect(geoIntel(['enrich', '-'], options)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('binary. Name a file with -o'),
    });
  });
});
