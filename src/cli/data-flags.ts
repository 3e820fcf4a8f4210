import type { DataOptions } from '../loader/open-data.js';
import { DATASET_NAMES } from '../loader/dataset-names.js';
import { pickChoice } from '../checks/choice.js';
import { asUsage, type OptionValues, UsageError } from './arguments.js';

export const DATA_FLAGS = { dataset: { type: 'string' }, 'data-dir': { type: 'string' } } as const;

export const DATA_HELP = `  --dataset NAME     default, lite or natural-earth
  --data-dir DIR     a dataset that \`geo-intel build\` wrote`;

export function dataOptions({
  dataset,
  'data-dir': dataDir,
}: OptionValues<typeof DATA_FLAGS>): DataOptions {
  if (dataset === undefined) return { dataDir };
  if (dataDir !== undefined) throw new UsageError('Give either --dataset or --data-dir, not both.');
  return { dataset: asUsage(() => pickChoice('dataset', dataset, DATASET_NAMES)) };
}
