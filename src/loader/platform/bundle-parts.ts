import { byFileKind, FILE_NAMES, type FileKind } from '../../format/files.js';
import type { RawFiles } from '../../format/validate.js';
import { DATASET_FOLDERS, type DatasetName } from '../dataset-names.js';
import { parseText } from '../parse-file.js';

export type Embedded<Part> = Record<DatasetName, Record<FileKind, Part[]>>;

export const joinParts = (dataset: DatasetName, parts: Record<FileKind, string[]>): RawFiles =>
  byFileKind((kind) =>
    parseText(`${DATASET_FOLDERS[dataset]}${FILE_NAMES[kind]} (bundled)`, parts[kind].join('')),
  );
