import { describe } from '../checks/describe.js';
import { type Encoding, namedEncoding, sniffEncoding, UTF_8 } from '../table/encoding.js';
import { refuseForeignFile } from '../table/foreign-files.js';
import { sniffUtf16, utf16ToUtf8 } from '../table/utf16.js';

export interface CsvReading {
  /** The name of the bytes' encoding. Without it, the encoding is guessed. */
  encoding?: string;
  /** Takes the reason to doubt that guess. Without it, a doubt is an error. */
  onDoubt?: (doubt: string) => void;
}

/** A CSV's content as bytes that can be scanned, and their encoding. */
export function openText(
  content: unknown,
  { encoding: name }: CsvReading,
): { bytes: Uint8Array; encoding: Encoding } {
  if (name != null && typeof name !== 'string') {
    throw new TypeError(`encoding must be a name such as "shift_jis", got ${describe(name)}.`);
  }
  const named = name == null ? undefined : namedEncoding(name);
  if (typeof content === 'string') return { bytes: UTF_8.encode(content), encoding: UTF_8 };

  const bytes = bytesOf(content);
  refuseForeignFile(bytes);
  const utf16 = sniffUtf16(bytes);
  if (utf16) return { bytes: utf16ToUtf8(utf16)(bytes, true), encoding: UTF_8 };
  return { bytes, encoding: named ?? sniffEncoding(bytes) ?? UTF_8 };
}

function bytesOf(content: unknown): Uint8Array {
  // Under Jest a buffer may come from another realm, where `instanceof` fails.
  if (Object.prototype.toString.call(content) === '[object ArrayBuffer]') {
    return new Uint8Array(content as ArrayBuffer);
  }
  if (ArrayBuffer.isView(content)) {
    return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  }
  throw new TypeError(`The CSV must be text or bytes, got ${describe(content)}.`);
}
