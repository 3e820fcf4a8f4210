import type { LatLon } from '../geo/coordinates.js';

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

/** Regions are numbered in 16 bits, and 0 is the sea. */
export const MAX_REGIONS = 65_535;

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

export interface MetadataContent {
  sources: Source[];
  countries: CountryRecord[];
  regions: RegionRecord[];
}

export interface DatasetFiles {
  geohashIndex: Header & IndexContent;
  polygons: Header & PolygonsContent;
  metadata: Header & MetadataContent;
}

export interface Source {
  name: string;
  version: string;
  licence: string;
}

/** A country, or with null codes a named place that no country holds. */
export interface Country {
  name: string;
  iso2: string | null;
  iso3: string | null;
  numeric: string | null;
  continent: string | null;
  /** The capital's zone. */
  timezone: string | null;
  aliases: string[];
}

export interface CountryRecord extends Country {
  /** A point on the main landmass. */
  point: LatLon | null;
}

/** A first-level division of a country, such as a state or a province. */
export interface Subdivision {
  /** The ISO 3166-2 code, such as "US-NY", or null where the source knows none. */
  code: string | null;
  name: string | null;
  /** What the country calls such a division, in English. */
  type: string | null;
}

/** An area with one answer. */
export interface RegionRecord {
  /** A position in `countries`. */
  country: number;
  timezone: string | null;
  /** Present on disputed land only. */
  claimants?: string[];
  subdivision?: Subdivision;
  /** The id that DataLoader shows, if it is not the region's position plus 1. */
  id?: number;
}
