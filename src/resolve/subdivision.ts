import type { Subdivision } from '../format/metadata.js';
import { checkCoordinate } from '../geo/coordinates.js';
import { openData } from '../loader/open-data.js';
import { nearestPolygon } from '../spatial/nearest-polygon.js';
import { type ResolveOptions, resolverOf } from './create-resolver.js';

export interface SubdivisionResult extends Subdivision {
  /** The country, as `resolve` gives it. */
  iso2: string;
}

export type SubdivisionFinder = (lat: number, lon: number) => SubdivisionResult | null;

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
    return subdivision
      ? { code: subdivision.code, name: subdivision.name, type: subdivision.type, iso2 }
      : null;
  };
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
