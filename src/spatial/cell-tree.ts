import { runEdges, type Runs } from './arcs.js';
import { cornerSets, divisionOf, runsByCell } from './divide.js';
import { CHILDREN, MAX_LENGTH, ROOT_CELLS } from './grid.js';
import { IntPool } from './int-pool.js';
import { PolygonSets } from './polygon-sets.js';
import type { Geometry } from './root-cells.js';

/**
 * Each cell is one entry in the pool. The root cells come first.
 *
 *     entry < 0                  a table of 32 children at offset ~entry
 *     entry < LEAF               no edge touches the cell; the entry is its set of polygons
 *     LEAF | offset              a record of the set at the south-west corner, and the runs
 *     LEAF | PENDING | offset    the same, to be divided when first touched
 *     LEAF | PENDING             a root cell that has not been read yet
 */
export const LEAF = 1 << 30;
export const PENDING = 1 << 29;
export const OFFSET_MASK = PENDING - 1;
const UNREAD = LEAF | PENDING;

/** The most edges that a cell of a geohash length keeps without being divided. */
const edgeLimit = (length: number): number => (length < 5 ? 0 : 24);

/** Geohash cells that divide on first touch, as deep as the edges in them need. */
export class CellTree {
  readonly pool = new IntPool(ROOT_CELLS, UNREAD);
  readonly sets: PolygonSets;
  /** Dividing cannot part edges that coincide, so it stops at a size in step with the data. */
  private readonly maxPoolLength: number;

  constructor(readonly geometry: Geometry) {
    this.sets = new PolygonSets(geometry.arcs.polygonCount);
    this.maxPoolLength = Math.min(2 ** 23 + 32 * geometry.arcs.xy.length, PENDING / 2);
  }

  /** The entry in `slot`, read and divided if need be. It is the cell that holds the position. */
  open(slot: number, column: number, row: number, length: number): number {
    const { pool } = this;
    let entry = pool.ints[slot];
    if (entry < UNREAD) return entry;

    const isFull = pool.length + this.sets.storedLength > this.maxPoolLength;
    if (entry === UNREAD) {
      const { polygons, runs } = this.geometry.rootCell(slot);
      const set = this.sets.numberOf(polygons);
      if (runs.length === 0) entry = set;
      else if (isFull) entry = LEAF | pool.addRecord(set, runs);
      else entry = this.divide(set, runs, column, row, length);
    } else if (isFull) {
      entry &= ~PENDING;
    } else {
      const record = entry & OFFSET_MASK;
      entry = this.divide(pool.ints[record], pool.recordValues(record), column, row, length);
    }
    // Past this, an offset or a set would run into the flags of its entry.
    if (pool.length + this.sets.storedLength > OFFSET_MASK) {
      throw new RangeError('The index is full: too many long edges lie close together.');
    }
    pool.ints[slot] = entry;
    return entry;
  }

  private divide(set: number, runs: Runs, column: number, row: number, length: number): number {
    const { arcs } = this.geometry;
    const division = divisionOf(column, row, length);
    const children = runsByCell(arcs, runs, division);
    const corners = cornerSets(arcs, this.sets, set, children, division);

    const table = this.pool.reserve(CHILDREN);
    children.forEach((childRuns, child) => {
      const entry = childRuns ? this.leaf(corners[child], childRuns, length + 1) : corners[child];
      this.pool.ints[table + child] = entry;
    });
    return ~table;
  }

  private leaf(set: number, runs: Runs, length: number): number {
    let edges = 0;
    for (let run = 1; run < runs.length; run += 2) edges += runEdges(runs[run]);
    const pending = length < MAX_LENGTH && edges > edgeLimit(length);
    return LEAF | (pending ? PENDING : 0) | this.pool.addRecord(set, runs);
  }
}
