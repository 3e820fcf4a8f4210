import { byFileKind, FILE_KINDS, FILE_NAMES, type FileKind } from '../format/files.js';
import { isVersioned, type RawFiles, validateFiles } from '../format/validate.js';
import type { DatasetName } from './dataset-names.js';
import { Dataset } from '../dataset/dataset.js';
import { convertOriginal } from '../compat/original-format.js';
import { byId, geohashIndexOf, metadataOf, polygonOf } from '../compat/original-shapes.js';
import { readBuiltIn, readFolder } from './platform/index.js';

function openFiles(files: RawFiles): Dataset {
  const isOriginal = FILE_KINDS.every((kind) => !isVersioned(files[kind].json));
  const content = isOriginal ? convertOriginal(files) : validateFiles(files);
  return new Dataset(
    content,
    byFileKind((kind) => files[kind].name),
  );
}

const SETTERS = {
  geohashIndex: 'setGeohashIndex',
  polygons: 'setPolygons',
  metadata: 'setMetadata',
};

export const ORIGINAL_SHAPES = {
  geohashIndex: geohashIndexOf,
  polygons: (dataset: Dataset) => byId(dataset, polygonOf),
  metadata: (dataset: Dataset) => byId(dataset, metadataOf),
};

/** Holds one dataset, and opens it once: from the files given to it, a folder or the package. */
export class DatasetSlot {
  /** Undefined until it is opened, and again once a file is given. */
  dataset?: Dataset;
  /** Files given since the dataset was last opened. */
  given: Partial<Record<FileKind, unknown>> = {};
  /** The dataset that the given files change. */
  private base?: Dataset;
  private loading?: Promise<RawFiles>;

  constructor(private readonly source: { folder: string } | { builtIn: DatasetName }) {}

  give(kind: FileKind, json: unknown): void {
    this.given[kind] = json;
    this.base ??= this.dataset;
    this.dataset = undefined;
  }

  fill(files: RawFiles): Dataset {
    this.dataset = openFiles(files);
    this.given = {};
    this.base = undefined;
    return this.dataset;
  }

  /** Parallel calls share one load, and a failed load is forgotten. */
  async open(): Promise<Dataset> {
    const { source } = this;
    if (this.dataset || this.hasGiven() || 'folder' in source) return this.openSync(() => null);
    this.loading ??= readBuiltIn(source.builtIn).finally(() => (this.loading = undefined));
    const files = await this.loading;
    return this.openSync(() => files);
  }

  /** The reader is an argument, so that only the callers who need it put data in a bundle. */
  openSync(readBuiltInNow: (dataset: DatasetName) => RawFiles | null): Dataset {
    if (this.dataset) return this.dataset;
    if (this.hasGiven()) return this.fill(this.givenFiles());
    const { source } = this;
    const files = 'folder' in source ? readFolder(source.folder) : readBuiltInNow(source.builtIn);
    if (!files) throw new Error('Data not loaded. Await load() or loadFromCDN() first.');
    return this.fill(files);
  }

  private hasGiven(): boolean {
    return Object.keys(this.given).length > 0;
  }

  private givenFiles(): RawFiles {
    const { given, base } = this;
    return byFileKind((kind) => {
      const name = `${FILE_NAMES[kind]} (from ${SETTERS[kind]})`;
      if (kind in given) return { name, json: given[kind] };
      if (base && !Object.values(given).some(isVersioned))
        return { name, json: ORIGINAL_SHAPES[kind](base) };
      throw new Error(`Data file ${FILE_NAMES[kind]} is missing. Call ${SETTERS[kind]}() too.`);
    });
  }
}
