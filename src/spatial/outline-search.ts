import { type Box, growBoxByKm } from '../geo/box.js';
import { HALF_CIRCUMFERENCE_KM, KM_PER_DEGREE, RADIANS } from '../geo/sphere.js';
import { runArc, runEdges } from './arcs.js';
import { squaredDistanceToEdges } from './distance-to-edges.js';
import {
  cellBox,
  CHILDREN,
  columnOf,
  length4Child,
  ROOT_CELLS,
  ROOT_LENGTH,
  rootCell,
  rootCellsIn,
  rowOf,
} from './grid.js';
import { IntPool } from './int-pool.js';
import type { Geometry } from './root-cells.js';

export interface NearOutline {
  polygon: number;
  distanceKm: number;
}

/**
 * A root slot holds the offset of a table of 32 cells of length 4, or 0. A slot of that table
 * starts a linked list with a record for each choice of polygons that was asked for in the cell:
 *
 *     choice, next record, count of values, then for each stretch: first vertex, edges, polygon
 */
const HEADER_INTS = 3;
const STRETCH_INTS = 3;
const FIRST_REACH_KM = 25;
/** The Earth is taken as flat around each point, so distances from two points differ a little. */
const SLACK = 1.05;

/**
 * Finds the nearest outline among a choice of polygons. Choices are numbered, and each cell keeps
 * from its first use the few edges of a choice that can be the nearest to some point in it.
 */
export class OutlineSearch {
  private readonly pool = new IntPool(ROOT_CELLS, 0);

  constructor(
    private readonly geometry: Geometry,
    private readonly isChosen: (choice: number, polygon: number) => boolean,
    private readonly rangeKm: number,
  ) {}

  /** The nearest outline of the choice, or null if none is in range. */
  nearest(lat: number, lon: number, choice: number): NearOutline | null {
    const record = this.open(columnOf(lon), rowOf(lat), choice);
    const { ints } = this.pool;
    const first = record + HEADER_INTS;
    const end = first + ints[record + 2];
    if (first === end) return null;

    const squeeze = Math.cos(lat * RADIANS);
    let polygon = 0;
    let least = this.rangeKm;
    for (let at = first; at < end; at += STRETCH_INTS) {
      const km = this.distanceKm(ints[at], ints[at + 1], lat, lon, squeeze);
      if (km < least) {
        least = km;
        polygon = ints[at + 2];
      }
    }
    return polygon === 0 ? null : { polygon, distanceKm: least };
  }

  private open(column: number, row: number, choice: number): number {
    const { pool } = this;
    const root = rootCell(column, row);
    const table = pool.ints[root] || pool.reserve(CHILDREN);
    pool.ints[root] = table;
    const slot = table + length4Child(column, row);
    let record = pool.ints[slot];
    while (record !== 0 && pool.ints[record] !== choice) record = pool.ints[record + 1];
    if (record !== 0) return record;

    const stretches = this.survey(cellBox(column, row, ROOT_LENGTH + 1), choice);
    record = pool.reserve(HEADER_INTS + stretches.length);
    pool.ints.set([choice, pool.ints[slot], stretches.length], record);
    pool.ints.set(stretches, record + HEADER_INTS);
    pool.ints[slot] = record;
    return record;
  }

  /** The stretches that can be the nearest to some point of a cell. */
  private survey(cell: Box, choice: number): number[] {
    const lat = (cell.south + cell.north) / 2;
    const lon = (cell.west + cell.east) / 2;
    const squeeze = Math.cos(lat * RADIANS);
    const radiusKm =
      Math.hypot((cell.east - lon) * squeeze, cell.north - lat) * KM_PER_DEGREE * SLACK;

    for (let reachKm = Math.min(this.rangeKm, FIRST_REACH_KM); ; reachKm *= 2) {
      const edges: { vertex: number; polygon: number; km: number }[] = [];
      let leastKm = Infinity;
      this.forEachChosenRun(growBoxByKm(cell, reachKm), choice, (first, count, polygon) => {
        for (let vertex = first; vertex < first + count; vertex++) {
          const km = this.distanceKm(vertex, 1, lat, lon, squeeze);
          if (km > reachKm * SLACK + radiusKm) continue;
          edges.push({ vertex, polygon, km });
          leastKm = Math.min(leastKm, km);
        }
      });
      // No point of the cell is farther than this from its own nearest edge, if that is in range.
      const farthestKm = Math.min(this.rangeKm, leastKm + radiusKm, HALF_CIRCUMFERENCE_KM);
      if (farthestKm > reachKm) continue;

      const stretches: number[] = [];
      for (const { vertex, polygon, km } of edges) {
        if (km > farthestKm * SLACK + radiusKm) continue;
        const last = stretches.length - STRETCH_INTS;
        if (last >= 0 && stretches[last] + stretches[last + 1] === vertex) stretches[last + 1]++;
        else stretches.push(vertex, 1, polygon);
      }
      return stretches;
    }
  }

  private forEachChosenRun(
    box: Box,
    choice: number,
    visit: (firstVertex: number, edges: number, polygon: number) => void,
  ): void {
    for (const cell of rootCellsIn(box)) {
      const { runs } = this.geometry.rootCell(cell);
      const { sides } = this.geometry.arcs;
      for (let run = 0; run < runs.length; run += 2) {
        const arc = runArc(runs[run + 1]);
        const polygon = this.isChosen(choice, sides[2 * arc]) ? sides[2 * arc] : sides[2 * arc + 1];
        if (polygon > 0 && this.isChosen(choice, polygon)) {
          visit(runs[run], runEdges(runs[run + 1]), polygon);
        }
      }
    }
  }

  /** From a point to consecutive edges. `squeeze` is the cosine of the point's latitude. */
  private distanceKm(
    first: number,
    edges: number,
    lat: number,
    lon: number,
    squeeze: number,
  ): number {
    const { xy, unitsPerDegree } = this.geometry.arcs;
    const east = xy[2 * first] / unitsPerDegree - lon;
    const originX = (east > 180 ? lon + 360 : east < -180 ? lon - 360 : lon) * unitsPerDegree;
    const originY = lat * unitsPerDegree;
    const squared = squaredDistanceToEdges(xy, first, edges, originX, originY, squeeze);
    return (Math.sqrt(squared) * KM_PER_DEGREE) / unitsPerDegree;
  }
}
