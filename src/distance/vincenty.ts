import { checkCoordinate, wrapLongitude } from '../geo/coordinates.js';
import { RADIANS } from '../geo/sphere.js';
import { checkCount, checkNonNegative } from '../checks/numbers.js';
import { loadGeographicLib } from './geodesic.cjs';

// WGS 84.
const POLAR_RADIUS_KM = 6356.752314245179;
const FLATTENING = 0.0033528106647474805;
const SECOND_ECCENTRICITY_SQUARED = 0.006739496742276434;

/** Past this arc, in radians, the iteration may fail to settle or settle on a longer geodesic. */
const NEARLY_ANTIPODAL = 3.1;

/**
 * The distance in km on the WGS 84 ellipsoid, by Vincenty's method of 1975, whose symbols these
 * are. Near antipodes, or after `maxIterations`, Karney's method takes over.
 */
export function vincentyDistance(
  lat1: number,
  lon1: number,
  lat2: number,
  lon2: number,
  maxIterations: number = 200,
  tolerance: number = 1e-12,
): number {
  checkCoordinate(lat1, lon1);
  checkCoordinate(lat2, lon2);
  checkCount('maxIterations', maxIterations);
  checkNonNegative('tolerance', tolerance);

  const [sinU1, cosU1] = reducedLatitude(lat1);
  const [sinU2, cosU2] = reducedLatitude(lat2);
  const span = wrapLongitude(lon2 - lon1) * RADIANS;
  let lambda = span;
  // Away from antipodes it settles within a few dozen rounds or not at all.
  for (let round = 0; round < Math.min(maxIterations, 1000); round++) {
    const sinLambda = Math.sin(lambda);
    const cosLambda = Math.cos(lambda);
    const sinSigma = Math.hypot(cosU2 * sinLambda, cosU1 * sinU2 - sinU1 * cosU2 * cosLambda);
    const cosSigma = sinU1 * sinU2 + cosU1 * cosU2 * cosLambda;
    const sigma = Math.atan2(sinSigma, cosSigma);
    if (sigma === 0) return 0;
    if (sigma > NEARLY_ANTIPODAL) break;

    const sinAlpha = (cosU1 * cosU2 * sinLambda) / sinSigma;
    const cosSqAlpha = 1 - sinAlpha ** 2;
    const cos2SigmaM = cosSqAlpha > 0 ? cosSigma - (2 * sinU1 * sinU2) / cosSqAlpha : 0;
    const c = (FLATTENING / 16) * cosSqAlpha * (4 + FLATTENING * (4 - 3 * cosSqAlpha));
    const arc = sigma + c * sinSigma * (cos2SigmaM + c * cosSigma * (2 * cos2SigmaM ** 2 - 1));
    const next = span + (1 - c) * FLATTENING * sinAlpha * arc;
    if (Math.abs(next - lambda) <= tolerance) return lengthKm(sigma, cosSqAlpha, cos2SigmaM);
    lambda = next;
  }
  return (loadGeographicLib().Geodesic.WGS84.Inverse(lat1, lon1, lat2, lon2).s12 as number) / 1000;
}

function reducedLatitude(lat: number): [sin: number, cos: number] {
  const reduced = Math.atan((1 - FLATTENING) * Math.tan(lat * RADIANS));
  return [Math.sin(reduced), Math.cos(reduced)];
}

function lengthKm(sigma: number, cosSqAlpha: number, cos2SigmaM: number): number {
  const uSq = cosSqAlpha * SECOND_ECCENTRICITY_SQUARED;
  const a = 1 + (uSq / 16384) * (4096 + uSq * (-768 + uSq * (320 - 175 * uSq)));
  const b = (uSq / 1024) * (256 + uSq * (-128 + uSq * (74 - 47 * uSq)));
  const sinSigma = Math.sin(sigma);
  const inner =
    Math.cos(sigma) * (2 * cos2SigmaM ** 2 - 1) -
    (b / 6) * cos2SigmaM * (4 * sinSigma ** 2 - 3) * (4 * cos2SigmaM ** 2 - 3);
  return POLAR_RADIUS_KM * a * (sigma - b * sinSigma * (cos2SigmaM + (b / 4) * inner));
}
