import { KM_PER_DEGREE, RADIANS } from './sphere.js';

/** A range of longitudes and latitudes in degrees, its limits included. */
export interface Box {
  west: number;
  south: number;
  east: number;
  north: number;
}

export const WORLD: Readonly<Box> = { west: -180, south: -90, east: 180, north: 90 };

export const boxesTouch = (a: Box, b: Box): boolean =>
  a.west <= b.east && b.west <= a.east && a.south <= b.north && b.south <= a.north;

export const growBox = (box: Box, lonMargin: number, latMargin: number): Box => ({
  west: box.west - lonMargin,
  south: box.south - latMargin,
  east: box.east + lonMargin,
  north: box.north + latMargin,
});

/** A box that holds every point within a distance of another. It may reach past ±180 and ±90. */
export function growBoxByKm(box: Box, km: number): Box {
  const latMargin = km / KM_PER_DEGREE;
  const highestLat = Math.max(Math.abs(box.south), Math.abs(box.north));
  if (highestLat + latMargin >= 90) return growBox(box, 180, latMargin);
  const sine = Math.sin(latMargin * RADIANS) / Math.cos(highestLat * RADIANS);
  return growBox(box, Math.asin(Math.min(1, sine)) / RADIANS, latMargin);
}

/** The box around positions given as `[lon, lat]`. */
export function boxOf(positions: Iterable<readonly number[]>): Box {
  const box = { west: Infinity, south: Infinity, east: -Infinity, north: -Infinity };
  for (const [lon, lat] of positions) {
    box.west = Math.min(box.west, lon);
    box.south = Math.min(box.south, lat);
    box.east = Math.max(box.east, lon);
    box.north = Math.max(box.north, lat);
  }
  return box;
}

export function edgeTouchesBox(ax: number, ay: number, bx: number, by: number, box: Box): boolean {
  const { west, south, east, north } = box;
  if (Math.max(ax, bx) < west || Math.min(ax, bx) > east) return false;
  if (Math.max(ay, by) < south || Math.min(ay, by) > north) return false;
  // What is left misses the box only if all four corners are on one side of its line.
  const side = (x: number, y: number): number =>
    Math.sign((bx - ax) * (y - ay) - (by - ay) * (x - ax));
  const sum = side(west, south) + side(west, north) + side(east, south) + side(east, north);
  return Math.abs(sum) < 4;
}

/** What two boxes that touch have in common. */
export const overlapOf = (a: Box, b: Box): Box => ({
  west: Math.max(a.west, b.west),
  south: Math.max(a.south, b.south),
  east: Math.min(a.east, b.east),
  north: Math.min(a.north, b.north),
});
