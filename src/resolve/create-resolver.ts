import { type DataOptions, openData } from '../loader/open-data.js';
import type { Dataset } from '../dataset/dataset.js';
import { countryFilter, type FilterOptions } from './filter.js';
import { makeResolver, type Resolver } from './resolver.js';

export interface ResolveOptions extends DataOptions, FilterOptions {}

/** Resolvers of one dataset share its index, so one that is dropped is cheap to make again. */
const MAX_FILTERS_KEPT = 256;

const unfiltered = /* @__PURE__ */ new WeakMap<Dataset, Resolver>();
const filtered = /* @__PURE__ */ new WeakMap<Dataset, Map<string, Resolver>>();

/** The resolver of a dataset and a filter. Equal filters give the same one. */
export function resolverOf(dataset: Dataset, options?: FilterOptions): Resolver {
  if ((options?.countries ?? options?.continents ?? options?.excludeCountries) != null) {
    return filteredResolver(dataset, options as FilterOptions);
  }
  let resolver = unfiltered.get(dataset);
  if (!resolver) unfiltered.set(dataset, (resolver = makeResolver(dataset, () => true)));
  return resolver;
}

function filteredResolver(dataset: Dataset, options: FilterOptions): Resolver {
  const key = JSON.stringify([options.countries, options.continents, options.excludeCountries]);
  const kept = filtered.get(dataset) ?? new Map<string, Resolver>();
  let resolver = kept.get(key);
  if (!resolver) {
    resolver = makeResolver(dataset, countryFilter(options, dataset.names));
    if (kept.size === MAX_FILTERS_KEPT) kept.clear();
    filtered.set(dataset, kept.set(key, resolver));
  }
  return resolver;
}

/** Loads the data once, for synchronous lookups. */
export async function createResolver(options?: ResolveOptions): Promise<Resolver> {
  return resolverOf(await openData(options), options);
}
