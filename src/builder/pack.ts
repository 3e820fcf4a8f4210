import { gzipSync, strToU8 } from 'fflate';
import { type DatasetFiles, FILE_KINDS, FILE_NAMES } from '../format/files.js';

/** The bytes of each file by its name. fflate, unlike zlib, gives the same ones everywhere. */
export const packFiles = (files: DatasetFiles): [name: string, bytes: Uint8Array][] =>
  FILE_KINDS.map((kind) => [
    `${FILE_NAMES[kind]}.gz`,
    gzipSync(strToU8(JSON.stringify(files[kind])), { level: 9, mem: 12, mtime: 0 }),
  ]);
