import { byFileKind, FILE_NAMES, type FileKind } from '../../format/files.js';
import type { RawFile, RawFiles } from '../../format/validate.js';
import { messageOf } from '../../checks/describe.js';
import { fileTooLarge, MAX_FILE_BYTES } from '../limits.js';
import { corruptGzip, isGzipped, parseFile } from '../parse-file.js';

/** Node's modules are passed in, because a bundle for browsers must not import them. */
export interface NodeModules {
  fs: typeof import('node:fs');
  path: typeof import('node:path');
  url: typeof import('node:url');
  zlib: typeof import('node:zlib');
}

export function gunzipWith(
  { zlib }: NodeModules,
  bytes: Uint8Array,
  maxBytes: number,
): Uint8Array | null {
  try {
    return zlib.gunzipSync(bytes, { maxOutputLength: maxBytes, chunkSize: chunkSizeFor(bytes) });
  } catch (error) {
    if (error instanceof RangeError) return null;
    throw error;
  }
}

/** One chunk for all saves a copy. A gzip file ends with its size, which may be untrue. */
function chunkSizeFor(gzipped: Uint8Array): number {
  const stated = gzipped.subarray(-4).reduceRight((size, byte) => size * 256 + byte, 0);
  return Math.min(Math.max(stated + 1, 2 ** 16), 2 ** 24);
}

export const readUserFolder = (node: NodeModules, folder: string): RawFiles =>
  readFiles(node, folder, 'The folder must hold the three files that `geo-intel build` writes.');

const REINSTALL =
  'Reinstall geo-intel-offline, or deploy its data folder beside dist. If the app is bundled, ' +
  'turn on the export condition "module".';

export const readPackageFolder = (node: NodeModules, folder: URL): RawFiles =>
  readFiles(node, node.url.fileURLToPath(folder.href), REINSTALL);

/** By a path for each, because a tool that traces a deployment may move and rename them. */
export const readPackageFiles = (node: NodeModules, paths: Record<FileKind, string>): RawFiles =>
  byFileKind((kind) => {
    if (node.fs.existsSync(paths[kind])) return readFile(node, paths[kind]);
    throw new Error(`Data file not found: ${paths[kind]}. ${REINSTALL}`);
  });

function readFiles(node: NodeModules, folder: string, remedy: string): RawFiles {
  return byFileKind((kind) => {
    const plain = node.path.join(folder, FILE_NAMES[kind]);
    const path = [`${plain}.gz`, plain].find(node.fs.existsSync);
    if (!path) throw new Error(`Data file not found: ${plain}.gz. ${remedy}`);
    return readFile(node, path);
  });
}

function readFile(node: NodeModules, path: string): RawFile {
  if (node.fs.statSync(path).size > MAX_FILE_BYTES) throw fileTooLarge(path);
  let bytes: Uint8Array | null;
  try {
    bytes = node.fs.readFileSync(path);
  } catch (error) {
    throw new Error(`Data file ${path} cannot be read: ${messageOf(error)}`, { cause: error });
  }
  try {
    if (isGzipped(bytes)) bytes = gunzipWith(node, bytes, MAX_FILE_BYTES);
  } catch (error) {
    throw corruptGzip(path, error);
  }
  return parseFile(path, bytes);
}
