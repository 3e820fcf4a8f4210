// Usage: node job.mjs CONTESTANT WORKLOAD_FILE COUNT
// A whole job, from before the import to the last answer, with each point seen once.
import { report } from '../harness.mjs';
import { CONTESTANTS, loadBatch } from '../lookup/contestants.mjs';
import { readColumns } from '../lookup/read-columns.mjs';

const [name, path, count] = process.argv.slice(2);
const columns = readColumns(path, Number(count));

const start = performance.now();
const batch = await loadBatch(CONTESTANTS[name]);
const checksum = await batch(...columns);
report({ ms: performance.now() - start, checksum });
