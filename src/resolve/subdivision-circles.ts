// The circles around towns that lie on the wrong side of a coarse line.
import { CIRCLE_NUMBERS, CIRCLE_UNITS_PER_DEGREE } from '../format/metadata.js';
import { growBoxByKm } from '../geo/box.js';
import { wrapLongitude } from '../geo/coordinates.js';
import { KM_PER_DEGREE, RADIANS } from '../geo/sphere.js';
import { columnOf, columnShift, rowOf, rowShift } from '../spatial/grid.js';
import type { Division } from './subdivision-table.js';

export interface Circle {
  division: Division;
  lat: number;
  lon: number;
  /** The cosine of its latitude. */
  squeeze: number;
  radiusKm: number;
}

const CELL_LENGTH = 4;
const COLUMN_SHIFT = /* @__PURE__ */ columnShift(CELL_LENGTH);
const ROW_SHIFT = /* @__PURE__ */ rowShift(CELL_LENGTH);
const CELLS_ACROSS = 1024;

/** The distance from a circle's rim, which is negative inside it. */
export function rimDistanceKm(circle: Circle, lat: number, lon: number): number {
  const east = wrapLongitude(lon - circle.lon) * circle.squeeze;
  const north = lat - circle.lat;
  return Math.sqrt(east * east + north * north) * KM_PER_DEGREE - circle.radiusKm;
}

/** Makes a function that gives the circles that may be within a range of a point. */
export function circleFinder(
  divisions: readonly Division[],
  rangeKm: number,
): (lat: number, lon: number) => readonly Circle[] {
  const cells = new Map<number, Circle[]>();
  for (const circle of divisions.flatMap(circlesOf)) {
    const { lat, lon, radiusKm } = circle;
    const box = growBoxByKm({ west: lon, south: lat, east: lon, north: lat }, radiusKm + rangeKm);
    const [south, north] = [Math.max(-90, box.south), Math.min(90, box.north)];
    for (let row = rowOf(south) >> ROW_SHIFT; row <= rowOf(north) >> ROW_SHIFT; row++) {
      const last = columnOf(box.east) >> COLUMN_SHIFT;
      for (let column = columnOf(box.west) >> COLUMN_SHIFT; column <= last; column++) {
        const cell = row * CELLS_ACROSS + (column & (CELLS_ACROSS - 1));
        cells.set(cell, [...(cells.get(cell) ?? []), circle]);
      }
    }
  }
  const none: Circle[] = [];
  return (lat, lon) =>
    cells.get((rowOf(lat) >> ROW_SHIFT) * CELLS_ACROSS + (columnOf(lon) >> COLUMN_SHIFT)) ?? none;
}

function circlesOf(division: Division): Circle[] {
  const degrees = division.circles.map((units) => units / CIRCLE_UNITS_PER_DEGREE);
  const circles: Circle[] = [];
  for (let at = 0; at < degrees.length; at += CIRCLE_NUMBERS) {
    const [lat, lon, radius] = degrees.slice(at, at + CIRCLE_NUMBERS);
    const squeeze = Math.cos(lat * RADIANS);
    circles.push({ division, lat, lon, squeeze, radiusKm: radius * KM_PER_DEGREE });
  }
  return circles;
}
