import type { FileKind } from '../format/files.js';
import { isVersioned } from '../format/validate.js';
import { pickChoice } from '../text/choice.js';
import { describe } from '../text/describe.js';
import { DATASET_NAMES, type DatasetName } from './dataset-names.js';
import { DatasetSlot, ORIGINAL_SHAPES } from './dataset-slot.js';
import type { Dataset } from './dataset.js';
import { type BaseUrl, type CDNOptions, fetchFiles } from './fetch-files.js';
import {
  candidatesIn,
  type CountryMetadata,
  type GeohashIndex,
  metadataOf,
  type PolygonData,
  polygonOf,
  regionWithId,
} from './original-shapes.js';
import { folderKey, readBuiltInIfLocal } from './platform/index.js';

/** Which data to use. `loader` comes before `dataDir`, and that before `dataset`. */
export interface DataOptions {
  loader?: DataLoader;
  /** A folder with the three files of a dataset. Node, Deno and Bun only. */
  dataDir?: string;
  dataset?: DatasetName;
}

const slots = /* @__PURE__ */ new WeakMap<DataLoader, DatasetSlot>();

/** Loads a dataset from a folder, a URL or parsed files, in this package's format or 1.2.0's. */
export class DataLoader {
  readonly #slot: DatasetSlot;
  readonly #shapes = new WeakMap<Dataset, Partial<Record<FileKind, unknown>>>();

  /** Without a folder, it loads the default dataset. */
  constructor(dataDir?: string) {
    this.#slot = new DatasetSlot(
      dataDir == null ? { builtIn: 'default' } : { folder: keyOf(dataDir) },
    );
    slots.set(this, this.#slot);
  }

  /** Loads the data, unless it is loaded already. */
  async load(): Promise<void> {
    await this.#slot.open();
  }

  /** Downloads the three files under a URL. If that fails, data loaded before stays in place. */
  async loadFromCDN(baseUrl: BaseUrl, options?: CDNOptions): Promise<void> {
    this.#slot.fill(await fetchFiles(baseUrl, options ?? {}));
  }

  /** Takes a parsed geohash_index.json. */
  setGeohashIndex(index: object): void {
    this.#slot.give('geohashIndex', index);
  }

  /** Takes a parsed polygons.json. */
  setPolygons(polygons: object): void {
    this.#slot.give('polygons', polygons);
  }

  /** Takes a parsed metadata.json. */
  setMetadata(metadata: object): void {
    this.#slot.give('metadata', metadata);
  }

  /** The ids of the regions in each geohash cell of length 3. */
  get geohashIndex(): GeohashIndex {
    return this.#shape('geohashIndex') as GeohashIndex;
  }

  /** Every region's rings, by id. It takes far more memory than the index does. */
  get polygons(): Record<number, PolygonData> {
    return this.#shape('polygons') as Record<number, PolygonData>;
  }

  /** Every region's names and zone, by id. */
  get metadata(): Record<number, CountryMetadata> {
    return this.#shape('metadata') as Record<number, CountryMetadata>;
  }

  /** The ids of the regions that touch the cell of a geohash of any length. */
  getCandidateCountries(geohash: string): number[] {
    return candidatesIn(this.#dataset(), geohash);
  }

  getMetadata(id: number): CountryMetadata | null {
    const dataset = this.#dataset();
    const region = regionWithId(dataset, id);
    return region ? metadataOf(dataset, region) : null;
  }

  getPolygon(id: number): PolygonData | null {
    const dataset = this.#dataset();
    const region = regionWithId(dataset, id);
    return region ? polygonOf(dataset, region) : null;
  }

  #dataset(): Dataset {
    return this.#slot.openSync(readBuiltInIfLocal);
  }

  #shape(kind: FileKind): unknown {
    const given = this.#slot.given[kind];
    if (given !== undefined && !isVersioned(given)) return given;
    const dataset = this.#dataset();
    const shapes = this.#shapes.get(dataset) ?? {};
    this.#shapes.set(dataset, shapes);
    return (shapes[kind] ??= ORIGINAL_SHAPES[kind](dataset));
  }
}

function keyOf(dataDir: unknown): string {
  if (typeof dataDir === 'string') return folderKey(dataDir);
  throw new TypeError(`dataDir must be the path of a folder, got ${describe(dataDir)}.`);
}

const sharedLoaders = /* @__PURE__ */ new Map<string | null, DataLoader>();

/** The one loader of a folder or of the default dataset, which `resolve` uses too. */
export function getLoader(dataDir?: string): DataLoader {
  const key = dataDir == null ? null : keyOf(dataDir);
  const loader = sharedLoaders.get(key) ?? new DataLoader(dataDir);
  sharedLoaders.set(key, loader);
  return loader;
}

/** A new loader with the dataset under a URL. */
export async function loadFromCDN(baseUrl: BaseUrl, options?: CDNOptions): Promise<DataLoader> {
  const loader = new DataLoader();
  await loader.loadFromCDN(baseUrl, options);
  return loader;
}

const builtInSlots: Partial<Record<DatasetName, DatasetSlot>> = {};

/** The slot of the data that options choose. */
export function slotFor({ loader, dataDir, dataset }: DataOptions): DatasetSlot {
  if (loader == null && dataDir == null && dataset != null) {
    const builtIn = pickChoice('dataset', dataset, DATASET_NAMES);
    if (builtIn !== 'default') return (builtInSlots[builtIn] ??= new DatasetSlot({ builtIn }));
  }
  const slot = slots.get(loader ?? getLoader(dataDir));
  if (slot) return slot;
  throw new TypeError(
    `loader must be a DataLoader from this copy of the package, got ${describe(loader)}. ` +
      'If it comes from loadFromCDN(), await that.',
  );
}
