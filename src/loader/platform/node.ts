import { existsSync, promises, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { byFileKind, FILE_NAMES } from '../../format/files.js';
import type { RawFile, RawFiles } from '../../format/validate.js';
import { packageRoot } from '../../package-root.js';
import { messageOf } from '../../text/describe.js';
import { DATASET_FOLDERS, type DatasetName } from '../dataset-names.js';
import { fileTooLarge, MAX_FILE_BYTES } from '../limits.js';
import { type Gunzip, parseFile } from '../parse-file.js';

export const gunzip: Gunzip = (bytes, maxBytes) => {
  try {
    return gunzipSync(bytes, { maxOutputLength: maxBytes, chunkSize: 2 ** 20 });
  } catch (error) {
    if (error instanceof RangeError) return null;
    throw error;
  }
};

/** One spelling for each folder. */
export const folderKey = (folder: string): string => resolve(folder);

export function readFolder(folder: string): RawFiles {
  return readFiles(folder, 'The folder must hold the three files that `geo-intel build` writes.');
}

export function readBuiltInSync(dataset: DatasetName): RawFiles {
  const folder = fileURLToPath(new URL(`data/${DATASET_FOLDERS[dataset]}`, packageRoot()));
  return readFiles(folder, 'Reinstall geo-intel-offline, or deploy its data folder beside dist.');
}

/** A built-in dataset if it can be had at once, with nothing added to a bundle. */
export const readBuiltInIfLocal: (dataset: DatasetName) => RawFiles | null = readBuiltInSync;

export const readBuiltIn = (dataset: DatasetName): Promise<RawFiles> =>
  Promise.resolve(dataset).then(readBuiltInSync);

/** The bytes of a user's file. */
export const readLocalFile = (path: string): Promise<Uint8Array> => promises.readFile(path);

function readFiles(folder: string, remedy: string): RawFiles {
  return byFileKind((kind) => {
    const plain = join(folder, FILE_NAMES[kind]);
    const path = [`${plain}.gz`, plain].find(existsSync);
    if (!path) throw new Error(`Data file not found: ${plain}.gz. ${remedy}`);
    return readFile(path);
  });
}

function readFile(path: string): RawFile {
  if (statSync(path).size > MAX_FILE_BYTES) throw fileTooLarge(path);
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw new Error(`Data file ${path} cannot be read: ${messageOf(error)}`, { cause: error });
  }
  return parseFile(path, bytes, gunzip);
}
