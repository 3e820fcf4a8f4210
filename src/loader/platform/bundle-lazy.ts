import datasets from 'embedded:lazy';
import { FILE_KINDS } from '../../format/files.js';
import type { RawFiles } from '../../format/validate.js';
import { messageOf } from '../../checks/describe.js';
import type { DatasetName } from '../dataset-names.js';
import { joinParts } from './bundle-parts.js';

export async function readBuiltIn(dataset: DatasetName): Promise<RawFiles> {
  const [geohashIndex, polygons, metadata] = await Promise.all(
    FILE_KINDS.map((kind) =>
      Promise.all(datasets[dataset][kind].map(async (load) => (await load()).default)),
    ),
  ).catch((cause: unknown) => {
    throw new Error(
      `Failed to load the ${dataset} dataset: ${messageOf(cause)}. ` +
        'Check the connection, and that every chunk of the bundle is deployed.',
      { cause },
    );
  });
  return joinParts(dataset, { geohashIndex, polygons, metadata });
}

export const readBuiltInIfLocal = (): null => null;
