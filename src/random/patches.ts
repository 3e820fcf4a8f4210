import type { Box } from '../geo/box.js';
import type { LatLon } from '../geo/coordinates.js';
import { RADIANS } from '../geo/sphere.js';
import type { Random } from './generator.js';

/** A part of a region, and a box around it. No two patches hold the same point. */
export interface Patch {
  box: Box;
  holds: (lat: number, lon: number) => boolean;
}

/**
 * Draws points from the boxes, each box as often as its area deserves, and keeps those in its
 * patch. What is kept is uniform by area over the region. It stops after `maxMisses` in a row.
 */
export function samplePatches(
  patches: readonly Patch[],
  count: number,
  maxMisses: number,
  random: Random,
): LatLon[] {
  // The area of a band of the sphere goes with the sine of its latitude.
  const bands = patches.map(({ box }) => [
    Math.sin(box.south * RADIANS),
    Math.sin(box.north * RADIANS),
  ]);
  let totalArea = 0;
  const areasUpTo = patches.map(
    ({ box }, at) => (totalArea += (box.east - box.west) * (bands[at][1] - bands[at][0])),
  );

  const points: LatLon[] = [];
  for (let misses = 0; points.length < count && misses < maxMisses && totalArea > 0; misses++) {
    const at = firstAbove(areasUpTo, random() * totalArea);
    const { box, holds } = patches[at];
    const lat = Math.asin(bands[at][0] + random() * (bands[at][1] - bands[at][0])) / RADIANS;
    const lon = box.west + random() * (box.east - box.west);
    if (holds(lat, lon)) {
      points.push([lat, lon]);
      misses = -1;
    }
  }
  return points;
}

function firstAbove(ascending: readonly number[], value: number): number {
  let low = 0;
  let high = ascending.length - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ascending[middle] > value) high = middle;
    else low = middle + 1;
  }
  return low;
}
