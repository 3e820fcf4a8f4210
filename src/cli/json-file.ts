import { readFileSync, statSync } from 'node:fs';
import { isGzipped } from '../loader/parse-file.js';
import { gunzip } from '../loader/platform/index.js';
import { messageOf } from '../checks/describe.js';
import { MAX_FILE_NESTING, nestsTooDeep } from '../format/nesting.js';

const MAX_BYTES = 256 * 2 ** 20;

/** Parses a JSON file, gzipped or not, in UTF-8, UTF-16 or Windows-1252. */
export function readJsonFile(path: string): unknown {
  const tooLarge = (): Error =>
    new RangeError(`${path} is over the limit of ${MAX_BYTES / 2 ** 20} MB.`);
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new Error(`File not found: ${path}`);
  if (stats.isDirectory()) throw new Error(`${path} is a folder, not a GeoJSON file.`);
  if (stats.size > MAX_BYTES) throw tooLarge();

  const stored = readFileSync(path);
  if (/\.(zip|shp|gpkg)$/i.test(path)) {
    throw new Error(`${path} is not GeoJSON. Convert it first, with ogr2ogr or mapshaper.`);
  }
  const asJson = <T>(read: () => T): T => {
    try {
      return read();
    } catch (error) {
      throw new Error(`${path} is not valid JSON: ${messageOf(error)}`, { cause: error });
    }
  };
  const bytes = isGzipped(stored) ? asJson(() => gunzip(stored, MAX_BYTES)) : stored;
  if (!bytes) throw tooLarge();
  const text = decodeText(bytes);
  if (nestsTooDeep(text))
    throw new RangeError(`${path} nests past the limit of ${MAX_FILE_NESTING} levels.`);
  return asJson<unknown>(() => JSON.parse(text));
}

function decodeText(bytes: Uint8Array): string {
  // JSON starts with an ASCII character, so in UTF-16 a mark or a zero byte shows the order.
  if (bytes[0] === 0xff || bytes[1] === 0) return new TextDecoder('utf-16le').decode(bytes);
  if (bytes[0] === 0xfe || bytes[0] === 0) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}
