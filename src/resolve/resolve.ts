import { checkCoordinate } from '../geo/coordinates.js';
import { isRecord } from '../checks/shapes.js';
import { type OnDemandOptions, openDataOnDemand, withTiles } from '../loader/open-data.js';
import { slotFor } from '../loader/slots.js';
import { type ResolveOptions, resolverOf } from './create-resolver.js';
import { type GeoIntelResult, ReverseGeoIntelResult } from './results.js';

/** The country, codes, continent, time zone and confidence at a point. */
export function resolve(
  lat: number,
  lon: number,
  options?: ResolveOptions & OnDemandOptions,
): Promise<GeoIntelResult>;
/** The country of a name or a code, with a point in it. */
export function resolve(
  nameOrCode: string,
  options?: ResolveOptions & OnDemandOptions,
): Promise<ReverseGeoIntelResult>;
export function resolve(
  first: number | string,
  second?: number | (ResolveOptions & OnDemandOptions),
  options?: ResolveOptions & OnDemandOptions,
): Promise<GeoIntelResult | ReverseGeoIntelResult> {
  if (typeof first === 'string' && (second == null || isRecord(second))) {
    return resolveByCountry(first, second);
  }
  // Not an async function, whose frame would cost more than the lookup does.
  try {
    const lat = first as number;
    const lon = second as number;
    const { dataset } = slotFor(options);
    if (dataset && (options?.signal ?? options?.onDemand) == null) {
      return Promise.resolve(resolverOf(dataset, options).resolve(lat, lon));
    }
    checkCoordinate(lat, lon);
    return loadAndResolve(lat, lon, options);
  } catch (error) {
    return Promise.reject(error as Error);
  }
}

async function loadAndResolve(
  lat: number,
  lon: number,
  options?: ResolveOptions & OnDemandOptions,
): Promise<GeoIntelResult> {
  const resolver = resolverOf(await openDataOnDemand(options), options);
  return withTiles(() => resolver.resolve(lat, lon), options?.signal);
}

/**
 * The country of an ISO 3166-1 code, or of a common, official, former or native name. An unknown
 * or ambiguous name is an error that suggests candidates.
 */
export async function resolveByCountry(
  nameOrCode: string,
  options?: ResolveOptions & OnDemandOptions,
): Promise<ReverseGeoIntelResult> {
  const dataset = await openDataOnDemand(options);
  // Filters apply to points alone, but a wrong one is an error here too.
  resolverOf(dataset, options);
  return new ReverseGeoIntelResult(dataset.names.require(nameOrCode));
}
