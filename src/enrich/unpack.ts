import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { startsWith } from '../table/ascii.js';
import { refuseForeignFile } from '../table/foreign-files.js';
import { TableError } from '../table/limits.js';
import { sniffUtf16, type Utf16, utf16ToUtf8 } from '../table/utf16.js';
import { messageOf } from '../checks/describe.js';

/** A chunk is good only until the next one is asked for. */
export type Chunks = AsyncIterableIterator<Uint8Array>;

/** Enough for any signature, and for a guess at UTF-16. */
const SIGNATURE_BYTES = 16;

/** Takes off gzip and UTF-16, which leaves bytes that can be scanned. */
export async function unpack(stored: Chunks): Promise<{ chunks: Chunks; utf16: Utf16 | null }> {
  let [head, chunks] = await peek(stored);
  if (startsWith(head, '\x1f\x8b')) [head, chunks] = await peek(gunzip(chunks));
  refuseForeignFile(head);
  const utf16 = sniffUtf16(head);
  return { chunks: utf16 ? fromUtf16(chunks, utf16) : chunks, utf16 };
}

/** The first bytes of a stream, and the whole stream. */
async function peek(chunks: Chunks): Promise<[Uint8Array, Chunks]> {
  let head = Buffer.alloc(0);
  while (head.length < SIGNATURE_BYTES) {
    const next = await chunks.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* whole(): Chunks {
    yield head;
    yield* chunks;
  }
  return [head, whole()];
}

async function* gunzip(chunks: Chunks): Chunks {
  async function* copies(): Chunks {
    for await (const chunk of chunks) yield Buffer.from(chunk);
  }
  try {
    // An error destroys the last stream, and so comes out of the loop over it.
    yield* pipeline(copies, createGunzip({ chunkSize: 2 ** 17 }), () => {});
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.startsWith('Z_')) throw error;
    throw new TableError(`The gzip data is truncated or damaged: ${messageOf(error)}.`);
  }
}

async function* fromUtf16(chunks: Chunks, order: Utf16): Chunks {
  const convert = utf16ToUtf8(order);
  for await (const chunk of chunks) yield convert(chunk, false);
  yield convert(new Uint8Array(0), true);
}

export function toUtf16(utf8: Uint8Array, order: Utf16): Uint8Array {
  const text = Buffer.from(utf8.buffer, utf8.byteOffset, utf8.length).toString();
  const bytes = Buffer.from(text, 'utf16le');
  return order === 'utf-16be' ? bytes.swap16() : bytes;
}
