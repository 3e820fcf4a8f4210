import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openDuckDb } from '../../support/duckdb.js';
import { scratchFolder } from '../../support/files.js';
import { run } from '../run.js';

export const sql = await openDuckDb();

export const CITIES = `(VALUES (48.8566::DOUBLE, 2.3522::DOUBLE), (-33.4489, -70.6693), (NULL, NULL))
  AS cities(lat, lon)`;
export const CODES = ['FR', 'CL', null];

/** The bytes of the file that DuckDB writes for a query. */
export async function parquetOf(query, settings = '') {
  const path = join(scratchFolder(), 'in.parquet');
  await sql(`COPY (${query}) TO '${path}' (FORMAT parquet${settings && `, ${settings}`})`);
  return readFileSync(path);
}

/** Stores bytes, and gives their name in SQL. */
export function stored(bytes) {
  const path = join(scratchFolder(), 'file.parquet');
  writeFileSync(path, bytes);
  return `'${path}'`;
}

export async function enriched(bytes, options) {
  const result = await run(bytes, options);
  return { ...result, table: stored(result.bytes) };
}

export const columnOf = async (table, name) =>
  (await sql(`SELECT "${name}" AS value FROM ${table}`)).map(({ value }) => value);

export const codesOf = async (bytes, options) =>
  columnOf((await enriched(bytes, options)).table, 'iso2');
