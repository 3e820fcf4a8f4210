import { checkCoordinate } from '../geo/coordinates.js';
import { EARTH_RADIUS_KM, haversineKm, RADIANS } from '../geo/sphere.js';

/** The great-circle distance in km, on a sphere of the Earth's mean radius. */
export function haversineDistance(lat1: number, lon1: number, lat2: number, lon2: number): number {
  checkCoordinate(lat1, lon1);
  checkCoordinate(lat2, lon2);
  return haversineKm(lat1, lon1, lat2, lon2);
}

/** The same distance by the law of cosines, which loses about 10 cm to rounding at short range. */
export function sphericalLawOfCosines(
  lat1: number,
  lon1: number,
  lat2: number,
  lon2: number,
): number {
  checkCoordinate(lat1, lon1);
  checkCoordinate(lat2, lon2);
  // In this form the cosine is exactly 1 between a point and itself.
  const cosine =
    Math.cos((lat2 - lat1) * RADIANS) -
    Math.cos(lat1 * RADIANS) * Math.cos(lat2 * RADIANS) * (1 - Math.cos((lon2 - lon1) * RADIANS));
  return EARTH_RADIUS_KM * Math.acos(Math.max(-1, Math.min(1, cosine)));
}
