import { RADIANS } from './sphere.js';

/** Positions as pairs of numbers. The last need not repeat the first, and the winding is free. */
export type Ring = readonly (readonly number[])[];

/** The area and centroid of a ring in the plane. Without area, the mean of its positions. */
export function measureRing(ring: Ring): { area: number; centroid: [number, number] } {
  // Measuring from the first position keeps the precision of a small ring far from 0, 0.
  const [x0, y0] = ring[0];
  let [twiceArea, momentX, momentY, sumX, sumY] = [0, 0, 0, 0, 0];
  for (let i = 1; i < ring.length; i++) {
    const ax = ring[i - 1][0] - x0;
    const ay = ring[i - 1][1] - y0;
    const bx = ring[i][0] - x0;
    const by = ring[i][1] - y0;
    const cross = ax * by - bx * ay;
    twiceArea += cross;
    momentX += (ax + bx) * cross;
    momentY += (ay + by) * cross;
    sumX += bx;
    sumY += by;
  }
  if (twiceArea === 0)
    return { area: 0, centroid: [x0 + sumX / ring.length, y0 + sumY / ring.length] };
  return {
    area: Math.abs(twiceArea) / 2,
    centroid: [x0 + momentX / (3 * twiceArea), y0 + momentY / (3 * twiceArea)],
  };
}

/**
 * The area of a polygon of `[lon, lat]` rings, less its holes, in square degrees at the equator.
 * It is approximate, for ranking polygons by size.
 */
export function polygonArea(rings: readonly Ring[]): number {
  let total = 0;
  rings.forEach((ring, index) => {
    if (ring.length === 0) return;
    const { area, centroid } = measureRing(ring);
    total += (index === 0 ? area : -area) * Math.abs(Math.cos(centroid[1] * RADIANS));
  });
  return Math.max(0, total);
}
