import { UTF_8 } from '../table/encoding.js';
import { MAX_RECORD_BYTES, TableError } from '../table/limits.js';
import { Batch } from './batch.js';
import { ByteWindow } from './byte-window.js';
import { ColumnError } from './coordinate-columns.js';
import { openCsv } from './csv-format.js';
import { type FieldName, type Finders, planFields } from './fields.js';
import type { Format, FormatOptions } from './format.js';
import { openJson } from './json-format.js';
import { looksLikeJson } from './json-layout.js';
import { Splicer } from './splicer.js';
import { landsOnlyIfSwapped } from './swap-check.js';
import { type Chunks, toUtf16, unpack } from './unpack.js';

const HEAD_BYTES = 2 ** 17;

export interface EnrichOptions extends FormatOptions {
  fields: readonly FieldName[];
  finders: Finders;
}

/** Yields the input with the fields added. A chunk is good until the one after the next is made. */
export async function* enrich(stored: Chunks, options: EnrichOptions): Chunks {
  const { chunks, utf16 } = await unpack(stored);
  const input = new ByteWindow(chunks);
  await input.fill(HEAD_BYTES);
  // With no header to miss, an input of no rows is no fault.
  const mayBeEmpty = options.format === 'ndjson' || !options.hasHeader;
  if (mayBeEmpty && input.isLast && input.bytes.length === 0) return;
  const format = await openFormat(input, utf16 ? { ...options, encoding: UTF_8 } : options);
  for await (const bytes of addFields(input, format, options)) {
    yield utf16 ? toUtf16(bytes, utf16) : bytes;
  }
}

async function openFormat(input: ByteWindow, options: FormatOptions): Promise<Format> {
  for (;;) {
    const { bytes, isLast } = input;
    const isJson = options.format ? options.format.endsWith('json') : looksLikeJson(bytes);
    try {
      const format = (isJson ? openJson : openCsv)(bytes, isLast, options);
      if (format) return format;
    } catch (error) {
      // A stream that pauses may have sent only its title rows so far.
      if (!(error instanceof ColumnError) || isLast || bytes.length >= HEAD_BYTES) throw error;
    }
    if (bytes.length > 2 * MAX_RECORD_BYTES) {
      throw new TableError(`Found no rows in the first ${MAX_RECORD_BYTES / 2 ** 19} MB.`);
    }
    await input.fill(Math.max(HEAD_BYTES, 2 * bytes.length));
  }
}

async function* addFields(input: ByteWindow, format: Format, options: EnrichOptions): Chunks {
  const { fields, compute } = planFields(options.fields, options.finders);
  const batch = new Batch();
  const splicer = new Splicer(batch, fields);
  const { at, text } = format.header;
  yield Buffer.concat([input.bytes.subarray(0, at), format.style.encode(text)]);
  input.consume(at);

  for (let isFirst = true; ; isFirst &&= batch.count === 0) {
    batch.clear();
    try {
      format.read(input.bytes, input.isLast, batch);
    } finally {
      // The rows ahead of a fault come out too.
      compute(batch);
      if (batch.end > 0) yield splicer.splice(input.bytes, format.style);
    }
    if (isFirst && landsOnlyIfSwapped(batch, options.finders.resolver)) {
      options.notice(
        'Latitude and longitude look swapped: most points are at sea, and would be on land the ' +
          'other way round. If so, choose them with --lat and --lon.',
      );
    }
    input.consume(batch.end);
    if (batch.end > 0) continue;
    if (input.isLast) return;
    // Doubling keeps the rescans of a long record in proportion to its size.
    await input.fill(Math.min(2 * input.bytes.length, MAX_RECORD_BYTES + HEAD_BYTES));
  }
}
