import { haversineKm, KM_PER_DEGREE } from './sphere.js';

const PRECISION_KM = 0.001;

/**
 * The great-circle distance from a point to an edge that is straight in latitude and longitude,
 * to within a metre, or Infinity if that is over `limitKm`.
 */
export function distanceToEdgeKm(
  lat: number,
  lon: number,
  latA: number,
  lonA: number,
  latB: number,
  lonB: number,
  limitKm: number,
): number {
  const distanceAt = (along: number): number =>
    haversineKm(lat, lon, latA + along * (latB - latA), lonA + along * (lonB - lonA));
  const spanDegrees = Math.hypot(latB - latA, lonB - lonA);
  const maxLengthKm = spanDegrees * KM_PER_DEGREE;
  if (distanceAt(0.5) - maxLengthKm / 2 > limitKm) return Infinity;

  // Along one degree the distance has a single minimum, which a ternary search finds.
  const steps = Math.max(1, Math.ceil(spanDegrees));
  let least = Infinity;
  for (let step = 0; step < steps; step++) {
    let low = step / steps;
    let high = (step + 1) / steps;
    least = Math.min(least, distanceAt(low), distanceAt(high));
    if (distanceAt(low) - maxLengthKm / steps > Math.min(least, limitKm)) continue;
    while ((high - low) * maxLengthKm > PRECISION_KM) {
      const third = (high - low) / 3;
      if (distanceAt(low + third) < distanceAt(high - third)) high -= third;
      else low += third;
    }
    least = Math.min(least, distanceAt(low));
  }
  return least <= limitKm ? least : Infinity;
}
