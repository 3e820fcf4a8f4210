import { fstatSync } from 'node:fs';
import { ColumnError } from '../../enrich/coordinate-columns.js';
import { enrich, type EnrichOptions } from '../../enrich/enrich.js';
import {
  type FieldName,
  type Finders,
  PLACE_FIELDS,
  SUBDIVISION_FIELDS,
} from '../../enrich/fields.js';
import { Tally } from '../../enrich/tally.js';
import { createResolver } from '../../resolve/create-resolver.js';
import { createSubdivisionFinder } from '../../resolve/subdivision.js';
import { TableError } from '../../table/limits.js';
import { parseArguments, UsageError } from '../arguments.js';
import { DATA_HELP, dataOptions } from '../data-flags.js';
import { ENRICH_FLAGS, type EnrichFlags, fieldsOf, readingOf } from '../enrich-flags.js';
import { summaryOf } from '../enrich-summary.js';
import { type Input, openInput } from '../input-file.js';
import { writeChunks, writeFile } from '../output-file.js';
import { createPlaceFinder } from '../place-finder.js';
import { notice } from '../print.js';
import { showProgress } from '../progress.js';

export const help = `Usage: geo-intel enrich INPUT [-o OUTPUT] [options]

Adds country, iso2, iso3, continent, timezone and confidence to every row of a CSV, TSV, NDJSON
or GeoJSON file of any size, gzipped or not. The rest stays as it is. An INPUT of - is stdin.

Output:
  -o, --output FILE  write here and not to stdout; a name that ends in .gz is gzipped
  --add FIELDS       the fields to add, from the six above and borderDistanceKm, neighbor,
                     disputed, subdivision, subdivisionName, place and placeId
  --places FILE      take the place from your own CSV list, not from the world's towns
  --prefix TEXT      for a field whose name the input has already (geo_ by default)
  -q, --quiet        print nothing but errors

Input, where it is not found by itself:
  --lat COLUMN       a name, a number from 1, or in JSON a dotted path such as pos.lat
  --lon COLUMN
  --point COLUMN     one column that holds "lat,lon" or a WKT POINT
  --no-header        the first row is data
  --format NAME      csv, tsv, ndjson, geojson or json
  --delimiter MARK   such as ";" or tab
  --encoding NAME    such as windows-1252, cp949 or shift_jis
  --wrap-longitude   longitudes run from 0 to 360
  --strict           stop at the first row without a valid point, and exit with 1

Data:
${DATA_HELP}`;

export async function run(args: string[]): Promise<void> {
  const { values: flags, positionals } = parseArguments(args, ENRICH_FLAGS);
  if (positionals.length !== 1) {
    throw new UsageError('Give one input file, or - for stdin. The output goes after -o.');
  }
  if (flags.output === '') throw new UsageError('-o takes the name of a file.');
  const start = performance.now();
  const fields = fieldsOf(flags);
  const reading = readingOf(flags, positionals[0]);
  const finders = await findersFor(fields, flags);
  const tally = new Tally({ strict: flags.strict, wrapsLongitude: flags['wrap-longitude'] });
  const input = await openInput(positionals[0]);
  try {
    const encoding = reading.encoding ?? input.encoding;
    await transfer(input, flags, { ...reading, encoding, fields, finders, tally });
  } catch (error) {
    if (!(error instanceof TableError)) throw error;
    const Fault = error instanceof ColumnError ? UsageError : Error;
    throw new Fault(`${input.name}: ${error.message}`, { cause: error });
  } finally {
    await input.close();
  }
  if (!flags.quiet) summaryOf(tally, (performance.now() - start) / 1000).forEach(notice);
}

async function findersFor(fields: FieldName[], flags: EnrichFlags): Promise<Finders> {
  const data = dataOptions(flags);
  const wants = (names: readonly FieldName[]): boolean => fields.some((at) => names.includes(at));
  const resolver = await createResolver(data);
  return {
    resolver,
    subdivision: wants(SUBDIVISION_FIELDS) ? await createSubdivisionFinder(data) : undefined,
    place: wants(PLACE_FIELDS) ? await createPlaceFinder(resolver, flags.places) : undefined,
  };
}

async function transfer(
  input: Input,
  { output = '-', quiet }: EnrichFlags,
  options: Omit<EnrichOptions, 'notice'>,
): Promise<void> {
  const { stats } = input;
  const stdout = ['-', '/dev/stdout'].includes(output) ? fstatSync(1) : null;
  if (stdout?.isFile() && stdout.ino === stats.ino && stdout.dev === stats.dev) {
    throw new UsageError('The output is redirected into the input. To replace a file, use -o.');
  }
  // A bar would get mixed up with rows that go to the same terminal.
  const hasBar = !quiet && process.stderr.isTTY && !(stdout && process.stdout.isTTY);
  const totalBytes = stats.isFile() ? stats.size : undefined;
  const bar = hasBar
    ? showProgress(() => ({ rows: options.tally.rows, bytes: input.bytesRead, totalBytes }))
    : null;
  try {
    const chunks = enrich(input.chunks, {
      ...options,
      notice: quiet ? () => {} : (bar?.notice ?? notice),
    });
    await (stdout ? writeChunks(chunks, process.stdout) : writeFile(chunks, output));
  } finally {
    bar?.stop();
  }
}
