import { messageOf } from '../../checks/describe.js';
import { byFileKind, FILE_NAMES, type FileKind } from '../../format/files.js';
import type { RawFiles } from '../../format/validate.js';
import { type Carried, DATASET_FOLDERS, type DatasetName } from '../dataset-names.js';
import { parseText } from '../parse-file.js';

export type Embedded<Part> = Carried<Record<FileKind, Part[]>>;

export type LazyPart = () => Promise<{ default: string }>;

/** The text of a part. `what` names the whole, for the error. */
export async function importPart(what: string, part: LazyPart): Promise<string> {
  try {
    return (await part()).default;
  } catch (cause) {
    throw new Error(
      `Failed to load ${what}: ${messageOf(cause)}. ` +
        'Check the connection, and that every chunk of the bundle is deployed.',
      { cause },
    );
  }
}

export const importParts = (what: string, parts: LazyPart[]): Promise<string[]> =>
  Promise.all(parts.map((part) => importPart(what, part)));

export const joinParts = (dataset: DatasetName, parts: Record<FileKind, string[]>): RawFiles =>
  byFileKind((kind) =>
    parseText(`${DATASET_FOLDERS[dataset]}${FILE_NAMES[kind]} (bundled)`, parts[kind].join('')),
  );
