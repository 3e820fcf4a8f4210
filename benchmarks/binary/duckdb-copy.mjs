// Usage: node duckdb-copy.mjs INPUT OUTPUT
// Reads a Parquet file and writes it again, on all cores, with nothing added.
import { DuckDBInstance } from '@duckdb/node-api';

const [input, output] = process.argv.slice(2);
const instance = await DuckDBInstance.create(':memory:', { autoinstall_known_extensions: 'false' });
await (await instance.connect()).run(`COPY (FROM '${input}') TO '${output}' (FORMAT parquet)`);
