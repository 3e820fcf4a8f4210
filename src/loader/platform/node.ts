// The platform of the installed package: the data is in files beside dist/.
import fs from 'node:fs';
import path from 'node:path';
import url from 'node:url';
import zlib from 'node:zlib';
import type { RawFiles } from '../../format/validate.js';
import { packageRoot } from '../../package-root.js';
import { DATASET_FOLDERS, type DatasetName } from '../dataset-names.js';
import { gunzipWith, readPackageFolder, readUserFolder } from './disk.js';

const node = { fs, path, url, zlib };

/** Gives the inflated bytes, or null as soon as they are over `maxBytes`. */
export const gunzip = (bytes: Uint8Array, maxBytes: number): Uint8Array | null =>
  gunzipWith(node, bytes, maxBytes);

/** One spelling for each folder. */
export const folderKey = (folder: string): string => path.resolve(folder);

export const readFolder = (folder: string): RawFiles => readUserFolder(node, folder);

/** The bytes of a user's file. */
export const readLocalFile = (file: string): Promise<Uint8Array> => fs.promises.readFile(file);

export const readBuiltInSync = (dataset: DatasetName): RawFiles =>
  readPackageFolder(node, new URL(`data/${DATASET_FOLDERS[dataset]}`, packageRoot()));

/** A built-in dataset if it can be had at once, with nothing added to a bundle. */
export const readBuiltInIfLocal: (dataset: DatasetName) => RawFiles | null = readBuiltInSync;

export const readBuiltIn = (dataset: DatasetName): Promise<RawFiles> =>
  Promise.resolve(dataset).then(readBuiltInSync);
