import * as zlib from 'node:zlib';
import type { CompressionCodec } from 'hyparquet';
import { snappyUncompress } from 'hyparquet/src/snappy.js';
import { decompressLz4, decompressLz4Raw, decompressZstd } from 'hyparquet-compressors';
import { TableError } from '../../table/limits.js';

type Inflate = (bytes: Uint8Array, length: number) => Uint8Array;

const bounded =
  (inflate: typeof zlib.gunzipSync): Inflate =>
  (bytes, length) =>
    inflate(bytes, { maxOutputLength: length, chunkSize: Math.max(length, 2 ** 10) });

/** From Node 22.15. */
const { zstdDecompressSync } = zlib as { zstdDecompressSync?: typeof zlib.gunzipSync };

/** None makes more bytes than the length that it is given. */
const CODECS: Partial<Record<CompressionCodec, Inflate>> = {
  UNCOMPRESSED: (bytes) => bytes,
  SNAPPY(bytes, length) {
    const output = new Uint8Array(length);
    snappyUncompress(bytes, output);
    return output;
  },
  GZIP: bounded(zlib.gunzipSync),
  BROTLI: bounded(zlib.brotliDecompressSync),
  ZSTD: zstdDecompressSync
    ? bounded(zstdDecompressSync)
    : (bytes, length) => decompressZstd(bytes, new Uint8Array(length)),
  LZ4: decompressLz4,
  LZ4_RAW: decompressLz4Raw,
};

export function decompress(codec: CompressionCodec, bytes: Uint8Array, length: number): Buffer {
  const inflate = CODECS[codec];
  if (!inflate) {
    throw new TableError(
      `The compression ${codec ?? 'of this file'} is not supported. Use Snappy, gzip or zstd.`,
    );
  }
  const output = length === 0 ? new Uint8Array(0) : inflate(bytes, length);
  if (output.length !== length) throw new Error('The page inflates to another length.');
  return Buffer.from(output.buffer, output.byteOffset, length);
}
