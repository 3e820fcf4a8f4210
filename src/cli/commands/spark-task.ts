import { enrich } from '../../enrich/enrich.js';
import { messageOf } from '../../checks/describe.js';
import { parseArguments } from '../arguments.js';
import { stdout } from '../print.js';
import { writeChunks } from '../streams.js';
import { ENRICH_FLAGS } from './enrich/flags.js';
import { jobOf } from './enrich/job.js';
import { troublesOf } from './enrich/summary.js';
import { readPiece } from './spark-task/piece.js';
import { Records } from './spark-task/records.js';

export const help = `Usage: geo-intel spark-task [options of enrich] [--header HEX]

The Spark job runs this on each CSV or TSV file, or piece of one. It is of no other use, and
changes with the job.

It reads a line of "path, offset, columns as JSON, bytes in hex" for each line of the file.
It writes a line of "row, JSON" for each row, and then one of "table, JSON". Tabs separate them.`;

export async function run(args: string[]): Promise<void> {
  const { values: flags } = parseArguments(args, { ...ENRICH_FLAGS, header: { type: 'string' } });
  const job = await jobOf({ ...flags, format: 'csv' }, '-');
  const { source, folderColumns, chunks } = await readPiece(process.stdin, flags.header);
  const records = new Records(job.fields, folderColumns);
  const notices: string[] = [];

  async function* lines(): AsyncIterable<string> {
    const text = enrich(chunks, { ...job, onRows: records.add, notice: (at) => notices.push(at) });
    // The rows reach `records` as their text is made, which is not needed.
    while (!(await text.next()).done) yield records.take();
    notices.push(...job.tally.hints());
    const table = { source, notices, troubles: troublesOf(job.tally), ...records.table() };
    yield `${records.take()}table\t${JSON.stringify(table)}\n`;
  }
  try {
    await writeChunks(lines(), stdout());
  } catch (error) {
    throw new Error(`${source}: ${messageOf(error)}`, { cause: error });
  }
}
