// Adds columns to a Parquet file. Only the coordinates are decoded: all old pages are copied as bytes.
import { setImmediate } from 'node:timers/promises';
import type { LatLon } from '../../geo/coordinates.js';
import { Batch } from '../batch.js';
import { addedColumnNames } from '../columns/added-names.js';
import type { Row } from '../columns/row-reader.js';
import { planLookups } from '../lookups.js';
import type { EnrichOptions } from '../options.js';
import { gather, type Piece } from '../pieces.js';
import type { SeekableFile } from '../seekable-file.js';
import type { Chunks } from '../unpack.js';
import { ChunkReader } from './chunk-reader.js';
import { ChunkWriter } from './chunk-writer.js';
import { FileWriter } from './file-writer.js';
import { readFooter, type RowGroup, rowGroupsOf } from './footer.js';
import { openRowReader } from './layout.js';
import { checkPages } from './pages.js';

export const enrichParquet = (file: SeekableFile, options: EnrichOptions): Chunks =>
  gather(file, piecesOf(file, options));

async function* piecesOf(file: SeekableFile, options: EnrichOptions): AsyncGenerator<Piece> {
  const footer = readFooter(file);
  // Damage that shows without decoding is found before any work is done.
  for (const { chunks } of rowGroupsOf(footer)) for (const chunk of chunks) checkPages(file, chunk);

  const reader = openRowReader(file, footer, options);
  const lookups = planLookups(options);
  const names = addedColumnNames(
    footer.leaves.map(({ root }) => root),
    options,
  );
  const columns = lookups.columns.map(({ type }, at) => ({ name: names[at], type }));
  const output = new FileWriter(file, footer, columns);
  const row = new ParquetRow(file, reader.used);
  const batch = new Batch();

  for (const group of rowGroupsOf(footer)) {
    if (group.rows === 0) continue;
    const codec = group.chunks[0].codec === 'UNCOMPRESSED' ? 'UNCOMPRESSED' : 'SNAPPY';
    const writers = columns.map((column) => new ChunkWriter(column, codec));
    row.enter(group);
    for (let left = group.rows; left > 0; left -= batch.count) {
      batch.clear();
      while (!batch.isFull && batch.count < left) reader.read(row.next(), batch);
      lookups.run(batch);
      writers.forEach((writer, at) => writer.addPage(lookups.columns[at], batch.count));
      // A row group may take long, and signals and the progress bar need a turn.
      await setImmediate();
    }
    yield* output.addRowGroup(group, writers);
  }
  yield* output.finish();
}

class ParquetRow implements Row {
  line = 0;
  private readers: ChunkReader[] = [];
  private readonly byColumn: ChunkReader[] = [];

  constructor(
    private readonly file: SeekableFile,
    private readonly columns: number[],
  ) {}

  enter({ chunks }: RowGroup): void {
    this.readers = this.columns.map(
      (column) => (this.byColumn[column] = new ChunkReader(this.file, chunks[column])),
    );
  }

  next(): this {
    for (const reader of this.readers) reader.next();
    this.line++;
    return this;
  }

  number(column: number): number {
    return this.byColumn[column].number();
  }

  text(column: number): string {
    return this.byColumn[column].text();
  }

  instant(column: number): number {
    return this.byColumn[column].instant();
  }

  point(column: number): LatLon | null {
    return this.byColumn[column].point();
  }
}
