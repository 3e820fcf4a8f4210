import type { MetadataContent } from './metadata.js';

/** The newest version of the data format that this code reads, and the one that it writes. */
export const FORMAT_VERSION = 2;

/** The three files of a dataset, without `.gz`. docs/format.md describes their content. */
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

/** An arc's number and a count of edges share 32 bits. */
export const MAX_ARCS = 2 ** 23;

export interface Header {
  formatVersion: number;
  /** The same in the three files of one build. */
  buildId: string;
  kind: FileKind;
}

/** Where the tiles lie in polygons.json.gz, by position. */
export interface TileRanges {
  /** The length of that file, and the CRC-32 at its end. They tell it from any other copy. */
  fileLength: number;
  fileCrc: number;
  /** Where each tile starts, and where the last one ends. */
  offsets: number[];
  /** The length and the CRC-32 of each tile, inflated. */
  sizes: number[];
  crcs: number[];
}

export interface IndexContent {
  unitsPerDegree: number;
  toleranceMetres: number;
  arcCount: number;
  /** Each polygon's position in the metadata's `regions`. Where polygons overlap, the first wins. */
  regions: number[];
  /**
   * For each geohash of length 2, in rows from the south-west, the position of its tile. One that
   * needs none has the polygons that cover it instead.
   */
  tiles: (number | number[])[];
  ranges: TileRanges;
}

export interface DatasetFiles {
  geohashIndex: Header & IndexContent;
  polygons: Header & { tiles: unknown[] };
  metadata: Header & MetadataContent;
}

export interface Format1Files {
  geohashIndex: Header & {
    /** One encoded cell for each geohash of length 3, in rows from the south-west. */
    cells: string[];
  };
  polygons: Header & {
    unitsPerDegree: number;
    vertexCount: number;
    arcs: string[];
    /** The rings of each polygon, encoded. */
    polygons: string[];
    /** The region of each polygon, encoded. */
    regions: string;
  };
  metadata: Header & MetadataContent;
}
