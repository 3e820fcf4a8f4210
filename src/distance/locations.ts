import { CONTINENT_CENTRES, findContinent } from '../names/continents.js';
import { checkCoordinate, checkLatLon, type LatLon } from '../geo/coordinates.js';
import { resolveByCountry } from '../resolve/resolve.js';
import { describe } from '../checks/describe.js';

/** `[lat, lon]`, or the name or code of a country, or the name of a continent. */
export type Location = readonly number[] | string;

/** What a `resolve` callback gives. */
export interface ResolvedPlace {
  latitude?: number | null;
  longitude?: number | null;
  iso2?: string | null;
}

/** Looks up names in place of the built-in data. Coordinates and continents never reach it. */
export type ResolveCallback = (
  name: string,
) => ResolvedPlace | null | Promise<ResolvedPlace | null>;

export interface Located {
  point: LatLon;
  /** Null for a continent, and undefined while it has not been looked up. */
  iso2?: string | null;
}

/** `role` names the location in errors. */
export async function locate(
  location: Location,
  role: string,
  resolve?: ResolveCallback,
): Promise<Located> {
  if (typeof location !== 'string') {
    checkLatLon(location, role);
    return { point: [location[0], location[1]] };
  }
  const continent = findContinent(location);
  if (continent) return { point: [...CONTINENT_CENTRES[continent]], iso2: null };

  const place = await (resolve ?? resolveByCountry)(location);
  if (place?.latitude == null || place.longitude == null) {
    throw new Error(
      `Country not found: ${describe(location)}. The resolve callback gave no coordinates.`,
    );
  }
  checkCoordinate(place.latitude, place.longitude);
  return { point: [place.latitude, place.longitude], iso2: place.iso2 ?? undefined };
}

/** A location as results show it. */
export const copyLocation = (location: Location): LatLon | string =>
  typeof location === 'string' ? location : [location[0], location[1]];
