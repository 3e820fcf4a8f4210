import type { Subdivision, SubdivisionParent } from '../format/metadata.js';
import { checkCoordinate } from '../geo/coordinates.js';
import { openData } from '../loader/open-data.js';
import { nearestPolygon } from '../spatial/nearest-polygon.js';
import { BORDER_RANGE_KM } from './confidence.js';
import { type ResolveOptions, resolverOf } from './create-resolver.js';

export interface SubdivisionResult extends Subdivision {
  /** The country, as `resolve` gives it. */
  iso2: string;
  /** The first-level division above it, or null if it is one itself. */
  parent: SubdivisionParent | null;
  /** The distance to the nearest other subdivision of the country, or null with none in 11 km. */
  borderDistanceKm: number | null;
  /** The code of that subdivision. */
  neighbor: string | null;
}

export type SubdivisionFinder = (lat: number, lon: number) => SubdivisionResult | null;

/** Synchronous lookups of subdivisions. Its function may be passed around on its own. */
export interface SubdivisionResolver {
  resolve: SubdivisionFinder;
}

/** Subdivisions come from the chosen data if it has any, and else from Natural Earth. */
export async function createSubdivisionFinder(
  options?: ResolveOptions,
): Promise<SubdivisionFinder> {
  const chosen = await openData(options);
  const { countryCode } = resolverOf(chosen, options);
  const hasOwn = chosen.regions.some(({ subdivision }) => subdivision);
  const land = hasOwn ? chosen : await openData({ dataset: 'natural-earth' });

  return (lat, lon) => {
    const iso2 = countryCode(lat, lon);
    if (iso2 === null) return null;
    const isWanted = (polygon: number): boolean =>
      land.countryOf(polygon)?.iso2 === iso2 && land.regionOf(polygon)?.subdivision !== undefined;
    let polygon = land.index.find(lat, lon);
    if (!isWanted(polygon) && land.names.byCode(iso2)) {
      polygon = nearestPolygon(land.geometry, lat, lon, isWanted, Infinity)?.polygon ?? 0;
    }
    const subdivision = isWanted(polygon) ? land.regionOf(polygon)?.subdivision : undefined;
    if (!subdivision) return null;
    const isOther = (other: number): boolean =>
      isWanted(other) && land.regionOf(other)?.subdivision?.name !== subdivision.name;
    const other = nearestPolygon(land.geometry, lat, lon, isOther, BORDER_RANGE_KM);
    const { code, name, type, parent = null } = subdivision;
    const neighbor = (other && land.regionOf(other.polygon)?.subdivision?.code) ?? null;
    return {
      code,
      name,
      type,
      iso2,
      parent,
      borderDistanceKm: other?.distanceKm ?? null,
      neighbor,
    };
  };
}

/** Loads the data once, for synchronous lookups of subdivisions. */
export async function createSubdivisionResolver(
  options?: ResolveOptions,
): Promise<SubdivisionResolver> {
  return { resolve: await createSubdivisionFinder(options) };
}

/**
 * The state or province at a point, in the country that `resolve` gives. Where Natural Earth has
 * sea or another country, it is that country's nearest. Its data is loaded on the first call.
 */
export async function resolveSubdivision(
  lat: number,
  lon: number,
  options?: ResolveOptions,
): Promise<SubdivisionResult | null> {
  checkCoordinate(lat, lon);
  return (await createSubdivisionFinder(options))(lat, lon);
}
