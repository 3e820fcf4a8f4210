import { describe } from '../checks/describe.js';
import { isListOf, isRecord, isText, isWhole } from '../checks/shapes.js';
import {
  type DatasetFiles,
  FILE_KINDS,
  FILE_NAMES,
  type FileKind,
  FORMAT_VERSION,
} from './files.js';
import { isMetadata } from './metadata.js';

/** A parsed file that has not been checked, and the path or URL that errors call it by. */
export interface RawFile {
  name: string;
  json: unknown;
}

export type RawFiles = Record<FileKind, RawFile>;

const REMEDY = 'Copy all three files again from one release or one build.';

export const damagedFile = (name: string, problem: string, cause?: unknown): Error =>
  new Error(`Data file ${name} is damaged: ${problem}. ${REMEDY}`, { cause });

/** Whether a file is in this package's format, of any version. */
export const isVersioned = (json: unknown): json is Record<string, unknown> =>
  isRecord(json) && 'formatVersion' in json;

/** Checks all but the encoded texts, which are checked as they are decoded. */
export function validateFiles(files: RawFiles): DatasetFiles {
  for (const { name, json } of Object.values(files)) {
    if (isVersioned(json) && Number(json.formatVersion) > FORMAT_VERSION) {
      throw new Error(
        `Data file ${name} has the newer format version ${describe(json.formatVersion)}, and ` +
          `this release reads up to ${FORMAT_VERSION}. Upgrade geo-intel-offline.`,
      );
    }
  }
  checkOneBuild(files);
  for (const kind of FILE_KINDS) {
    const { name, json } = files[kind];
    const file = json as Record<string, unknown>;
    if (file.kind !== kind) throw damagedFile(name, `it does not hold ${FILE_NAMES[kind]}`);
    if (file.formatVersion !== FORMAT_VERSION || !IS_WELL_FORMED[kind](file)) {
      throw damagedFile(name, 'a field is missing or has a wrong type');
    }
  }
  const { geohashIndex, polygons, metadata } = files;
  return {
    geohashIndex: geohashIndex.json,
    polygons: polygons.json,
    metadata: metadata.json,
  } as DatasetFiles;
}

function checkOneBuild(files: RawFiles): void {
  const builds = FILE_KINDS.map((kind) => {
    const { json } = files[kind];
    return isVersioned(json) ? json.buildId : undefined;
  });
  if (builds.every((build) => typeof build === 'string' && build === builds[0])) return;
  const odd = Math.max(
    0,
    builds.findIndex((build) => builds.indexOf(build) === builds.lastIndexOf(build)),
  );
  const [name, ...others] = [0, 1, 2].map((step) => files[FILE_KINDS[(odd + step) % 3]].name);
  throw new Error(
    `Data file ${name} is not from the same build as ${others.join(' and ')}. ${REMEDY}`,
  );
}

const IS_WELL_FORMED: Record<FileKind, (file: Record<string, unknown>) => boolean> = {
  geohashIndex: ({ cells }) => Array.isArray(cells) && cells.length === 32 ** 3,

  polygons: ({ unitsPerDegree, vertexCount, arcs, polygons, regions }) =>
    isWhole(unitsPerDegree, 1e6) &&
    unitsPerDegree !== 0 &&
    isListOf(arcs, isText) &&
    // A vertex takes two characters or more, so a small file cannot claim a large array.
    isWhole(vertexCount, (arcs as string[]).reduce((sum, arc) => sum + arc.length, 0) / 2) &&
    Array.isArray(polygons) &&
    isText(regions),

  metadata: isMetadata,
};
