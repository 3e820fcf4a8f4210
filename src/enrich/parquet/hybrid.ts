// Parquet's mix of runs and bit-packed groups of eight, for null flags and dictionary indexes.
// Every row passes through here many times, and hyparquet's versions are not made for that.
import type { ByteWriter } from 'hyparquet-writer/src/bytewriter.js';
import { Cursor } from './thrift.js';

const GROUP = 8;
/** A shorter run saves too little to end a stretch of packed groups for. */
const MIN_RUN = 16;

export const bitWidthOf = (value: number): number => 32 - Math.clz32(value);

export function decodeHybrid(bytes: Uint8Array, bitWidth: number, count: number): Int32Array {
  if (bitWidth > 32) throw new Error(`${bitWidth} bits are too many.`);
  const values = new Int32Array(count);
  const cursor = new Cursor(bytes);
  for (let at = 0; at < count && bitWidth > 0;) {
    const header = cursor.varint();
    const isPacked = header % 2 === 1;
    const end = Math.min(count, at + Math.floor(header / 2) * (isPacked ? GROUP : 1));
    const start = cursor.at;
    cursor.skip(Math.ceil(((isPacked ? end - at : 1) * bitWidth) / 8));
    unpack(bytes, start, bitWidth, values, at, isPacked ? end : at + 1);
    if (!isPacked) values.fill(values[at], at, end);
    at = end;
  }
  return values;
}

function unpack(
  bytes: Uint8Array,
  next: number,
  bitWidth: number,
  values: Int32Array,
  start: number,
  end: number,
): void {
  const mask = -1 >>> (32 - bitWidth);
  for (let at = start, byte = 0, spareBits = 0; at < end; at++) {
    let value = byte >> (8 - spareBits);
    for (; spareBits < bitWidth; spareBits += 8) value |= (byte = bytes[next++]) << spareBits;
    spareBits -= bitWidth;
    values[at] = value & mask;
  }
}

/** For widths from 1 to 24. */
export function encodeHybrid(writer: ByteWriter, values: Int32Array, bitWidth: number): void {
  let unwritten = 0;
  const packUpTo = (end: number): void => {
    if (end === unwritten) return;
    writer.appendVarInt(2 * Math.ceil((end - unwritten) / GROUP) + 1);
    writer.appendBytes(pack(values.subarray(unwritten, end), bitWidth));
  };
  for (let at = 0; at < values.length;) {
    const value = values[at];
    let end = at + 1;
    while (end < values.length && values[end] === value) end++;
    if (end - at < MIN_RUN) {
      at += GROUP;
      continue;
    }
    packUpTo(at);
    writer.appendVarInt(2 * (end - at));
    for (let bit = 0; bit < bitWidth; bit += 8) writer.appendUint8((value >> bit) & 255);
    unwritten = at = end;
  }
  packUpTo(values.length);
}

/** Lowest bit first, and filled up to a whole group. */
export function pack(values: Int32Array, bitWidth: number): Uint8Array {
  const bytes = new Uint8Array(Math.ceil(values.length / GROUP) * bitWidth);
  let [next, bits, bitCount] = [0, 0, 0];
  for (let at = 0; at < values.length; at++) {
    bits |= values[at] << bitCount;
    for (bitCount += bitWidth; bitCount >= 8; bitCount -= 8, bits >>>= 8) bytes[next++] = bits;
  }
  if (bitCount > 0) bytes[next] = bits;
  return bytes;
}
