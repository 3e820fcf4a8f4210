import { datasets } from 'embedded:lazy';
import { FILE_KINDS } from '../../format/files.js';
import type { RawFiles } from '../../format/validate.js';
import { type DatasetName, requireCarried } from '../dataset-names.js';
import { importParts, joinParts } from './bundle-parts.js';

export { DEFAULT_DATASET } from 'embedded:lazy';

export async function readBuiltIn(dataset: DatasetName): Promise<RawFiles> {
  const parts = requireCarried(datasets, dataset);
  const [geohashIndex, polygons, metadata] = await Promise.all(
    FILE_KINDS.map((kind) => importParts(`the ${dataset} dataset`, parts[kind])),
  );
  return joinParts(dataset, { geohashIndex, polygons, metadata });
}

export function readBuiltInIfLocal(dataset: DatasetName): null {
  requireCarried(datasets, dataset);
  return null;
}
