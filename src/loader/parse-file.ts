import { damagedFile, type RawFile } from '../format/validate.js';
import { messageOf } from '../text/describe.js';
import { fileTooLarge, MAX_FILE_BYTES } from './limits.js';

/** Gives the inflated bytes, or null as soon as they are over `maxBytes`. */
export type Gunzip = (bytes: Uint8Array, maxBytes: number) => Uint8Array | null;

/** Parses a data file. Its first bytes, not its name, tell whether it is still gzipped. */
export function parseFile(name: string, bytes: Uint8Array, gunzip: Gunzip): RawFile {
  let inflated: Uint8Array | null = bytes;
  try {
    if (bytes[0] === 0x1f && bytes[1] === 0x8b) inflated = gunzip(bytes, MAX_FILE_BYTES);
  } catch (error) {
    throw damagedFile(name, `it is truncated or corrupt (${messageOf(error)})`, error);
  }
  if (inflated === null || inflated.length > MAX_FILE_BYTES) throw fileTooLarge(name);

  const text = new TextDecoder().decode(inflated);
  if (/^\s*</.test(text)) {
    throw new Error(
      `Data file ${name} is an HTML page. Check the path, and that the file is deployed.`,
    );
  }
  try {
    return { name, json: JSON.parse(text) };
  } catch (error) {
    throw damagedFile(name, 'it is truncated, or it is not JSON', error);
  }
}
