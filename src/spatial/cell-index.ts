import { CellTree, LEAF, OFFSET_MASK } from './cell-tree.js';
import {
  cellSouth,
  cellWest,
  childCell,
  columnOf,
  length4Child,
  length5Child,
  ROOT_LENGTH,
  rootCell,
  rowOf,
} from './grid.js';
import type { IntPool } from './int-pool.js';
import { castRay } from './ray-cast.js';
import type { Geometry } from './root-cells.js';

// The ray cast nudges points east and north, which at these limits would leave the world.
const LAST_LON = 180 - 2 ** -45;
const LAST_LAT = 90 - 2 ** -46;

/** Point in polygon. Coordinates must be in range; callers check them. */
export class CellIndex {
  readonly tree: CellTree;
  private readonly pool: IntPool;
  private readonly polygonCount: number;

  constructor(geometry: Geometry) {
    this.tree = new CellTree(geometry);
    this.pool = this.tree.pool;
    this.polygonCount = geometry.arcs.polygonCount;
  }

  /** The lowest-numbered polygon that holds a point, or 0. */
  find(lat: number, lon: number): number {
    const column = columnOf(lon);
    const row = rowOf(lat);
    const { ints } = this.pool;

    // Down to length 5 without a branch, since no processor can predict at which length the
    // answer comes. `table` is all ones for a table and else 0, when the step reads slot 0 for
    // nothing and keeps its entry.
    let entry = ints[rootCell(column, row)];
    let table = entry >> 31;
    entry = (ints[(~entry + length4Child(column, row)) & table] & table) | (entry & ~table);
    table = entry >> 31;
    entry = (ints[(~entry + length5Child(column, row)) & table] & table) | (entry & ~table);
    if (entry >= 0 && entry <= this.polygonCount) return entry;

    this.visit(lat, lon);
    return this.tree.sets.lowest();
  }

  /** All the polygons that hold a point, ascending. */
  findAll(lat: number, lon: number): number[] {
    this.visit(lat, lon);
    return this.tree.sets.current();
  }

  /** Makes the polygons at a point the working set. */
  private visit(lat: number, lon: number): void {
    const { tree } = this;
    const column = columnOf(lon);
    const row = rowOf(lat);

    let length = ROOT_LENGTH;
    let entry = tree.open(rootCell(column, row), column, row, length);
    while (entry < 0) {
      length++;
      entry = tree.open(~entry + childCell(column, row, length), column, row, length);
    }
    if (entry < LEAF) return tree.sets.begin(entry);

    const { ints } = this.pool;
    const record = entry & OFFSET_MASK;
    tree.sets.begin(ints[record]);
    castRay(
      tree.geometry.arcs,
      tree.sets,
      ints,
      record + 2,
      record + 2 + ints[record + 1],
      cellWest(column, length),
      cellSouth(row, length),
      Math.min(lon, LAST_LON),
      Math.min(lat, LAST_LAT),
    );
  }
}
