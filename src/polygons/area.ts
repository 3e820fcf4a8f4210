import type { Polygon } from '../geo/geojson.js';
import type { Ring } from '../geo/ring-measures.js';
import { RADIANS } from '../geo/sphere.js';

/**
 * The area of polygons on the unit sphere, less their holes. `polygonArea` overrates a tall shape,
 * so that it could rank a feature above one of several parts that holds it.
 */
export function areaOnGlobe(polygons: readonly Polygon[]): number {
  let total = 0;
  for (const rings of polygons) {
    let area = ringArea(rings[0]);
    for (let hole = 1; hole < rings.length; hole++) area -= ringArea(rings[hole]);
    total += Math.max(0, area);
  }
  return total;
}

/** The integral of sin(latitude) over longitude, along edges that are straight in degrees. */
function ringArea(ring: Ring): number {
  let sum = 0;
  let from = ring[ring.length - 1];
  for (const to of ring) {
    const halfRise = ((to[1] - from[1]) / 2) * RADIANS;
    const flattening = halfRise === 0 ? 1 : Math.sin(halfRise) / halfRise;
    sum += (to[0] - from[0]) * Math.sin(((from[1] + to[1]) / 2) * RADIANS) * flattening;
    from = to;
  }
  return Math.abs(sum) * RADIANS;
}
