import { describe } from '../checks/describe.js';
import { startsWith } from './ascii.js';
import { charactersOf, decodeCp949, decodeWindows1252, looksKorean } from './code-pages.js';
import { decodeUtf8, encodeUtf8 } from './utf8.js';

/** An encoding in which ASCII is itself, so that rows can be scanned without decoding them. */
export interface Encoding {
  decode(bytes: Uint8Array): string;
  encode(text: string): Uint8Array;
}

const SAMPLE_BYTES = 2 ** 16;

export const UTF_8: Encoding = {
  // Files get pasted together from several sources.
  decode: (bytes) => decodeUtf8(bytes) ?? decodeWindows1252(bytes),
  encode: encodeUtf8,
};

/** A letter that the code page lacks loses its accent, or else becomes a question mark. */
function codePage(decode: Encoding['decode']): Encoding {
  let codes: Map<string, number> | undefined;
  const bytesOf = (letter: string): number[] => {
    if (letter < '\x80') return [letter.charCodeAt(0)];
    codes ??= new Map([...charactersOf(decode)].map(([code, text]) => [text, code]));
    const code = codes.get(letter);
    if (code !== undefined) return code > 0xff ? [code >> 8, code & 0xff] : [code];
    const [plain] = letter.normalize('NFD');
    return bytesOf(plain < '\x80' ? plain : '?');
  };
  return { decode, encode: (text) => Uint8Array.from([...text.normalize()].flatMap(bytesOf)) };
}

const WINDOWS_1252 = /* @__PURE__ */ codePage(decodeWindows1252);
const CP949 = /* @__PURE__ */ codePage(decodeCp949);

/** The encoding that the first bytes past ASCII suggest, or null if there are none. */
export function sniffEncoding(bytes: Uint8Array): Encoding | null {
  let first = 0;
  while (first < bytes.length && bytes[first] < 0x80) first++;
  if (first === bytes.length) return null;
  if (textStart(bytes) > 0) return UTF_8;
  const sample = bytes.subarray(first, first + SAMPLE_BYTES);
  const text = new TextDecoder().decode(sample, { stream: true });
  const count = (pattern: RegExp): number => text.length - text.replace(pattern, '').length;
  if (count(/[\x80-\ufffc]/g) > count(/\ufffd/g)) return UTF_8;
  return looksKorean(sample) ? CP949 : WINDOWS_1252;
}

/** An encoding by any of its labels on the web. UTF-16 is scanned as UTF-8. */
export function namedEncoding(label: string): Encoding {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(label.replace(/^cp949$/i, 'euc-kr'));
  } catch {
    throw new RangeError(
      `Unknown encoding: ${describe(label)}. Use a name such as utf-8, windows-1252 or shift_jis.`,
    );
  }
  if (decoder.encoding.startsWith('utf-')) return UTF_8;
  if (decoder.encoding === 'windows-1252') return WINDOWS_1252;
  return decoder.encoding === 'euc-kr' ? CP949 : codePage((bytes) => decoder.decode(bytes));
}

/** Where the text begins, after any UTF-8 byte-order mark. */
export const textStart = (bytes: Uint8Array): number => (startsWith(bytes, '\xef\xbb\xbf') ? 3 : 0);
