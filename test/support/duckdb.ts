import { DuckDBInstance } from '@duckdb/node-api';

/** Gives a function that runs SQL in memory. DuckDB is kept from downloading extensions. */
export async function openDuckDb(settings = {}) {
  const instance = await DuckDBInstance.create(':memory:', {
    autoinstall_known_extensions: 'false',
    autoload_known_extensions: 'false',
    threads: '1',
    ...settings,
  });
  const connection = await instance.connect();
  return async (sql) => (await connection.runAndReadAll(sql)).getRowObjectsJS();
}
