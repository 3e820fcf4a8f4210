import type { MetadataContent } from './metadata.js';

/** The newest version of the data format that this code reads, and the one that it writes. */
export const FORMAT_VERSION = 1;

/** The three files of a dataset, without `.gz`. docs/data.md describes their content. */
export const FILE_NAMES = {
  geohashIndex: 'geohash_index.json',
  polygons: 'polygons.json',
  metadata: 'metadata.json',
} as const;

export type FileKind = keyof typeof FILE_NAMES;

export const FILE_KINDS: readonly FileKind[] = ['geohashIndex', 'polygons', 'metadata'];

export const byFileKind = <T>(make: (kind: FileKind) => T): Record<FileKind, T> => ({
  geohashIndex: make('geohashIndex'),
  polygons: make('polygons'),
  metadata: make('metadata'),
});

export interface Header {
  formatVersion: number;
  /** The same in the three files of one build. */
  buildId: string;
  kind: FileKind;
}

export interface IndexContent {
  /** One encoded cell for each geohash of length 3, in rows from the south-west. */
  cells: string[];
}

export interface PolygonsContent {
  unitsPerDegree: number;
  vertexCount: number;
  arcs: string[];
  /** The rings of each polygon, encoded. Where polygons overlap, the first wins. */
  polygons: string[];
  /** The region of each polygon, encoded. */
  regions: string;
}

export interface DatasetFiles {
  geohashIndex: Header & IndexContent;
  polygons: Header & PolygonsContent;
  metadata: Header & MetadataContent;
}
