import { pickChoice } from '../checks/choice.js';
import { DATASET_NAMES } from '../loader/dataset-names.js';
import type { DataOptions } from '../loader/open-data.js';
import { asUsage, type OptionValues, UsageError } from './arguments.js';

export const DATA_FLAGS = {
  dataset: { type: 'string' },
  'data-dir': { type: 'string' },
  locale: { type: 'string' },
  worldview: { type: 'string' },
} as const;

export const DATA_HELP = `  --dataset NAME     default, lite or natural-earth
  --data-dir DIR     a dataset that \`geo-intel build\` wrote
  --locale TAG       the language of countries' names, such as de or pt-BR
  --worldview ISO2   give disputed land to this country, where it claims it`;

/** The library's options for the flags that every command which reads data takes. */
export function dataOptions({
  dataset,
  'data-dir': dataDir,
  locale,
  worldview,
}: OptionValues<typeof DATA_FLAGS>): DataOptions & { locale?: string; worldview?: string } {
  if (dataset === undefined) return { dataDir, locale, worldview };
  if (dataDir !== undefined) throw new UsageError('Give either --dataset or --data-dir, not both.');
  const name = asUsage(() => pickChoice('dataset', dataset, DATASET_NAMES));
  return { dataset: name, locale, worldview };
}
