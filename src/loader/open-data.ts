import type { Dataset } from '../dataset/dataset.js';
import type { DataLoader } from './data-loader.js';
import type { DatasetName } from './dataset-names.js';
import type { CDNOptions } from './fetch-files.js';
import { slotFor } from './slots.js';

/** Which data to use. `loader` comes before `dataDir`, and that before `dataset`. */
export interface DataOptions {
  loader?: DataLoader;
  /** A folder with the three files of a dataset. Node, Deno and Bun only. */
  dataDir?: string;
  dataset?: DatasetName;
  /** Cancels this call's wait for a download. */
  signal?: CDNOptions['signal'];
}

/** The data that options choose, with all of it at hand. */
export const openData = async (options?: DataOptions): Promise<Dataset> => slotFor(options).open();
