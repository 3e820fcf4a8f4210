import { type Box, boxesTouch, growBox, growBoxByKm } from '../geo/box.js';
import { KM_PER_DEGREE, RADIANS } from '../geo/sphere.js';
import { boxOfEdges, runArc, runEdges, type Runs } from './arcs.js';
import {
  cellBox,
  childCell,
  CHILDREN,
  columnOf,
  ROOT_CELLS,
  ROOT_LENGTH,
  rootCell,
  rootCellBox,
  rootCellsIn,
  rowOf,
} from './grid.js';
import { IntPool } from './int-pool.js';
import type { Geometry } from './root-cells.js';

/**
 * A root slot holds the offset of a table of 32 cells of length 4, and a slot of that table the
 * offset of a record. A record's header has a bit for each cell of length 5 that may have a
 * border in range, and its values are the pieces of border in range.
 *
 * Cells with nothing in range share one table and one record, and cells not yet looked at share
 * another pair, so that a lookup reads three integers and takes one branch.
 */
const CLEAR_TABLE = ROOT_CELLS;
const UNKNOWN_TABLE = CLEAR_TABLE + CHILDREN;
const CLEAR = UNKNOWN_TABLE + CHILDREN;
const UNKNOWN = CLEAR + 1;

/** A piece is a short run and its box: the run's two integers, then west, south, east, north. */
const PIECE_INTS = 6;
const PIECE_EDGES = 16;
/** Boxes of pieces are in millionths of a degree, on the cell's side of the antimeridian. */
const BOX_UNITS = 1e6;

/** Finds the nearest of the arcs that count as borders, up to a fixed short range. */
export class BorderSearch {
  /** The arc that the last successful search found. */
  arc = 0;
  private readonly pool = new IntPool(UNKNOWN + 1, UNKNOWN_TABLE);
  /** The squared distance of the best edge so far, in degrees of latitude. */
  private readonly best = new Float64Array(1);

  constructor(
    private readonly geometry: Geometry,
    private readonly isBorder: (arc: number) => boolean,
    private readonly rangeKm: number,
  ) {
    const { ints } = this.pool;
    ints.fill(CLEAR, CLEAR_TABLE, UNKNOWN_TABLE).fill(UNKNOWN, UNKNOWN_TABLE, CLEAR);
    ints[CLEAR] = 0;
    ints[UNKNOWN] = -1;
  }

  /** False if no border is in range. True if one may be. */
  mayBeNear(lat: number, lon: number): boolean {
    const column = columnOf(lon);
    const row = rowOf(lat);
    const { ints } = this.pool;
    const record = ints[ints[rootCell(column, row)] + childCell(column, row, 4)];
    return ((ints[record] >> childCell(column, row, 5)) & 1) !== 0;
  }

  /** The distance to the nearest border, or Infinity if none is in range. */
  distanceKm(lat: number, lon: number): number {
    const record = this.open(columnOf(lon), rowOf(lat));
    if (record === CLEAR) return Infinity;
    const { ints } = this.pool;
    const end = record + 2 + ints[record + 1];
    // Over so short a range the Earth is flat, with degrees of longitude shorter by this factor.
    const squeeze = Math.cos(lat * RADIANS);
    const limit = (this.rangeKm / KM_PER_DEGREE) ** 2;

    // Measuring the piece with the nearest box first rules out most others by their boxes alone.
    let nearest = 0;
    let nearestGap = limit;
    for (let piece = record + 2; piece < end; piece += PIECE_INTS) {
      const gap = squaredGap(ints, piece, lat, lon, squeeze);
      if (gap < nearestGap) [nearest, nearestGap] = [piece, gap];
    }
    if (nearest === 0) return Infinity;

    this.best[0] = limit;
    this.measure(nearest, lat, lon, squeeze);
    for (let piece = record + 2; piece < end; piece += PIECE_INTS) {
      if (piece !== nearest && squaredGap(ints, piece, lat, lon, squeeze) < this.best[0]) {
        this.measure(piece, lat, lon, squeeze);
      }
    }
    return this.best[0] < limit ? Math.sqrt(this.best[0]) * KM_PER_DEGREE : Infinity;
  }

  private measure(piece: number, lat: number, lon: number, squeeze: number): void {
    const { xy, unitsPerDegree } = this.geometry.arcs;
    const { ints } = this.pool;
    const degrees = 1 / unitsPerDegree;
    const first = 2 * ints[piece];
    const last = first + 2 * runEdges(ints[piece + 1]);
    // A piece from across the antimeridian has its box a whole turn away from its vertices.
    const turns = Math.ceil((ints[piece + 2] / BOX_UNITS - xy[first] * degrees - 1e-3) / 360);
    const originX = lon - 360 * turns;

    let least = Infinity;
    let ax = (xy[first] * degrees - originX) * squeeze;
    let ay = xy[first + 1] * degrees - lat;
    for (let at = first + 2; at <= last; at += 2) {
      const dx = (xy[at] * degrees - originX) * squeeze - ax;
      const dy = xy[at + 1] * degrees - lat - ay;
      const along = Math.min(1, Math.max(0, -(ax * dx + ay * dy) / (dx * dx + dy * dy + 1e-300)));
      const x = ax + along * dx;
      const y = ay + along * dy;
      if (x * x + y * y < least) least = x * x + y * y;
      ax += dx;
      ay += dy;
    }
    if (least < this.best[0]) {
      this.best[0] = least;
      this.arc = runArc(ints[piece + 1]);
    }
  }

  /** The record of the length-4 cell at a position, made if need be. */
  private open(column: number, row: number): number {
    const { pool } = this;
    const root = rootCell(column, row);
    if (pool.ints[root] === UNKNOWN_TABLE) {
      const reach = growBoxByKm(rootCellBox(root), this.rangeKm);
      const isClear = rootCellsIn(reach).every((cell) => this.borderRuns(cell).length === 0);
      const table = isClear ? CLEAR_TABLE : pool.reserve(CHILDREN);
      if (!isClear) pool.ints.fill(UNKNOWN, table, table + CHILDREN);
      pool.ints[root] = table;
    }
    const slot = pool.ints[root] + childCell(column, row, ROOT_LENGTH + 1);
    if (pool.ints[slot] === UNKNOWN) {
      const record = this.addRecord(cellBox(column, row, ROOT_LENGTH + 1));
      pool.ints[slot] = record;
    }
    return pool.ints[slot];
  }

  private addRecord(cell: Box): number {
    const reach = growBoxByKm(cell, this.rangeKm);
    const pieces: number[] = [];
    let nearCells = 0;
    for (const root of rootCellsIn(reach)) {
      const runs = this.borderRuns(root);
      for (let run = 0; run < runs.length; run += 2) {
        const arc = runArc(runs[run + 1]);
        const end = runs[run] + runEdges(runs[run + 1]);
        for (let first = runs[run]; first < end; first += PIECE_EDGES) {
          const edges = Math.min(PIECE_EDGES, end - first);
          const box = this.boxNear(cell, first, edges);
          if (!boxesTouch(box, reach)) continue;
          pieces.push(first, (arc << 8) | edges, ...outwardUnits(box));
          const margin = growBox(box, cell.west - reach.west, cell.south - reach.south);
          nearCells |= childrenTouching(cell, margin);
        }
      }
    }
    return pieces.length === 0 ? CLEAR : this.pool.addRecord(nearCells, pieces);
  }

  private borderRuns(root: number): Runs {
    const { runs } = this.geometry.rootCell(root);
    return runs.filter((_, at) => this.isBorder(runArc(runs[at | 1])));
  }

  /** The box of a piece, moved by a whole turn if that brings it nearer to a cell. */
  private boxNear(cell: Box, first: number, edges: number): Box {
    const box = boxOfEdges(this.geometry.arcs, first, edges);
    const shift = 360 * Math.round((cell.west + cell.east - box.west - box.east) / 720);
    box.west += shift;
    box.east += shift;
    return box;
  }
}

const outwardUnits = ({ west, south, east, north }: Box): number[] => [
  Math.floor(west * BOX_UNITS),
  Math.floor(south * BOX_UNITS),
  Math.ceil(east * BOX_UNITS),
  Math.ceil(north * BOX_UNITS),
];

/** The squared distance from a point to the box of a piece, in degrees of latitude. */
function squaredGap(
  ints: Int32Array,
  piece: number,
  lat: number,
  lon: number,
  squeeze: number,
): number {
  const x = (lon * BOX_UNITS) | 0;
  const y = (lat * BOX_UNITS) | 0;
  const dx = Math.max(0, ints[piece + 2] - x - 1, x - ints[piece + 4] - 1) * squeeze;
  const dy = Math.max(0, ints[piece + 3] - y - 1, y - ints[piece + 5] - 1);
  return (dx * dx + dy * dy) * BOX_UNITS ** -2;
}

/** A bit for each of the 8 by 4 children of a length-4 cell that a box touches. */
function childrenTouching(cell: Box, box: Box): number {
  const width = (cell.east - cell.west) / 8;
  const height = (cell.north - cell.south) / 4;
  let bits = 0;
  for (let child = 0; child < CHILDREN; child++) {
    const west = cell.west + (child % 8) * width;
    const south = cell.south + (child >> 3) * height;
    if (boxesTouch(box, { west, south, east: west + width, north: south + height })) {
      bits |= 1 << child;
    }
  }
  return bits;
}
