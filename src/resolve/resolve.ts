import { checkCoordinate } from '../geo/coordinates.js';
import { isRecord } from '../text/json.js';
import { type ResolveOptions, resolverOf, slotOf } from './create-resolver.js';
import { type GeoIntelResult, ReverseGeoIntelResult } from './results.js';

/** The country, codes, continent, time zone and confidence at a point. */
export function resolve(
  lat: number,
  lon: number,
  options?: ResolveOptions,
): Promise<GeoIntelResult>;
/** The country of a name or a code, with a point in it. */
export function resolve(
  nameOrCode: string,
  options?: ResolveOptions,
): Promise<ReverseGeoIntelResult>;
export async function resolve(
  first: number | string,
  second?: number | ResolveOptions,
  options?: ResolveOptions,
): Promise<GeoIntelResult | ReverseGeoIntelResult> {
  if (typeof first === 'string' && (second == null || isRecord(second))) {
    return resolveByCountry(first, second);
  }
  checkCoordinate(first, second);
  const slot = slotOf(options);
  // Awaiting only when there is something to wait for halves the time of a call.
  const dataset = slot.dataset ?? (await slot.open());
  return resolverOf(dataset, options ?? undefined).resolve(first as number, second as number);
}

/**
 * The country of an ISO 3166-1 code, or of a common, official, former or native name. An unknown
 * or ambiguous name is an error that suggests candidates.
 */
export async function resolveByCountry(
  nameOrCode: string,
  options?: ResolveOptions,
): Promise<ReverseGeoIntelResult> {
  const dataset = await slotOf(options).open();
  // Filters apply to points alone, but a wrong one is an error here too.
  resolverOf(dataset, options ?? {});
  return new ReverseGeoIntelResult(dataset.names.require(nameOrCode));
}
