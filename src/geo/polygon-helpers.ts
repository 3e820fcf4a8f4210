// Helpers for one ring of `[lat, lon]`, in the plane. A ring need not be closed.
import { describe } from '../checks/describe.js';
import { boxOf } from './box.js';
import type { LatLon } from './coordinates.js';
import { measureRing, type Ring } from './ring-measures.js';

/** Whether a ring holds a point. Of two rings that share an edge, one holds a point on it. */
export function pointInPolygon(point: readonly number[], ring: Ring): boolean {
  checkPosition(point);
  checkRing(ring);
  const [lat, lon] = point;
  let isInside = false;
  for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
    // Taking the southern end first makes the rounding the same in both directions.
    const [low, high] = ring[i][0] < ring[j][0] ? [ring[i], ring[j]] : [ring[j], ring[i]];
    if (lat < low[0] || lat >= high[0]) continue;
    if ((lon - low[1]) * (high[0] - low[0]) < (high[1] - low[1]) * (lat - low[0]))
      isInside = !isInside;
  }
  return isInside;
}

/** Whether a point is within the exterior and in none of the holes. */
export function pointInPolygonWithHoles(
  point: readonly number[],
  exterior: Ring,
  holes?: readonly Ring[] | null,
): boolean {
  return pointInPolygon(point, exterior) && !holes?.some((hole) => pointInPolygon(point, hole));
}

/** The centre of a ring's area. It lies outside some concave rings. */
export function getPolygonCentroid(ring: Ring): LatLon {
  checkFilledRing(ring);
  return measureRing(ring).centroid;
}

/** The limits of a ring. */
export function calculateBoundingBox(
  ring: Ring,
): [minLat: number, maxLat: number, minLon: number, maxLon: number] {
  checkFilledRing(ring);
  const { west, south, east, north } = boxOf(swapAxes(ring));
  return [south, north, west, east];
}

/** Turns `[lat, lon]` into `[lon, lat]`, or back. */
export const swapAxes = (ring: Ring): [number, number][] => ring.map(([a, b]) => [b, a]);

export function checkPosition(position: unknown): void {
  if (!Array.isArray(position) || !Number.isFinite(position[0]) || !Number.isFinite(position[1])) {
    throw new TypeError(
      `A position must be [latitude, longitude] in numbers, got ${describe(position)}.`,
    );
  }
}

function checkRing(ring: unknown): void {
  if (!Array.isArray(ring)) {
    throw new TypeError(`A ring must be a list of [latitude, longitude], got ${describe(ring)}.`);
  }
  ring.forEach(checkPosition);
}

export function checkFilledRing(ring: Ring): void {
  checkRing(ring);
  if (ring.length === 0) throw new RangeError('The ring is empty.');
}
