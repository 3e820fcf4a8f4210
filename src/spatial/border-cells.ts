import { type Box, boxesTouch, growBox, growBoxByKm } from '../geo/box.js';
import { boxOfEdges, runArc, runEdges, type Runs } from './arcs.js';
import {
  cellBox,
  CHILDREN,
  columnOf,
  length4Child,
  length5Child,
  ROOT_CELLS,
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
 * another pair, so that a lookup reads three integers and takes no branch.
 */
const CLEAR_TABLE = ROOT_CELLS;
const UNKNOWN_TABLE = CLEAR_TABLE + CHILDREN;
const CLEAR = UNKNOWN_TABLE + CHILDREN;
const UNKNOWN = CLEAR + 2;

/**
 * A piece is a short run and its box:
 *
 *     firstVertex << 2 | turns + 1    whole turns east that bring it across the antimeridian
 *     arc << 8 | edges
 *     east << 16 | west               in box units
 *     north << 16 | south
 */
export const PIECE_INTS = 4;
const PIECE_EDGES = 16;
export const BOX_UNITS = 2 ** 13;

/** Box units span 16 bits, with the cell's corner in the middle. */
export const boxUnitsFrom = (corner: number, degrees: number): number =>
  (degrees - corner) * BOX_UNITS + 0x8000;

/** Knows for each geohash cell of length 4, from its first use, the borders within a range. */
export class BorderCells {
  readonly pool = new IntPool(UNKNOWN + 1, UNKNOWN_TABLE);

  constructor(
    private readonly geometry: Geometry,
    private readonly isBorder: (arc: number) => boolean,
    private readonly rangeKm: number,
  ) {
    const { ints } = this.pool;
    ints.fill(CLEAR, CLEAR_TABLE, UNKNOWN_TABLE).fill(UNKNOWN, UNKNOWN_TABLE, CLEAR).fill(0, CLEAR);
    ints[UNKNOWN] = -1;
  }

  /** False if no border is in range. True if one may be. */
  mayBeNear(lat: number, lon: number): boolean {
    const column = columnOf(lon);
    const row = rowOf(lat);
    const { ints } = this.pool;
    const record = ints[ints[rootCell(column, row)] + length4Child(column, row)];
    return ((ints[record] >> length5Child(column, row)) & 1) !== 0;
  }

  /** The offset of the record of the cell at a position. */
  open(column: number, row: number): number {
    const { ints } = this.pool;
    const record = ints[ints[rootCell(column, row)] + length4Child(column, row)];
    return record === UNKNOWN ? this.survey(column, row) : record;
  }

  private survey(column: number, row: number): number {
    const { pool } = this;
    const root = rootCell(column, row);
    if (pool.ints[root] === UNKNOWN_TABLE) {
      const reach = growBoxByKm(rootCellBox(root), this.rangeKm);
      const isClear = rootCellsIn(reach).every((cell) => this.borderRuns(cell).length === 0);
      const table = isClear ? CLEAR_TABLE : pool.reserve(CHILDREN);
      pool.ints[root] = table;
      if (isClear) return CLEAR;
      pool.ints.fill(UNKNOWN, table, table + CHILDREN);
    }
    const record = this.addRecord(cellBox(column, row, 4));
    pool.ints[pool.ints[root] + length4Child(column, row)] = record;
    return record;
  }

  private addRecord(cell: Box): number {
    const reach = growBoxByKm(cell, this.rangeKm);
    const pieces: number[] = [];
    let nearCells = 0;
    for (const root of rootCellsIn(reach)) {
      const runs = this.borderRuns(root);
      const turns = Math.round((cell.west - rootCellBox(root).west) / 360);
      for (let run = 0; run < runs.length; run += 2) {
        const end = runs[run] + runEdges(runs[run + 1]);
        for (let first = runs[run]; first < end; first += PIECE_EDGES) {
          const edges = Math.min(PIECE_EDGES, end - first);
          const box = boxOfEdges(this.geometry.arcs, first, edges);
          box.west += 360 * turns;
          box.east += 360 * turns;
          if (!boxesTouch(box, reach)) continue;
          pieces.push(
            (first << 2) | (turns + 1),
            (runArc(runs[run + 1]) << 8) | edges,
            packRange(cell.west, box.west, box.east),
            packRange(cell.south, box.south, box.north),
          );
          nearCells |= childrenTouching(
            cell,
            growBox(box, cell.west - reach.west, cell.south - reach.south),
          );
        }
      }
    }
    return pieces.length === 0 ? CLEAR : this.pool.addRecord(nearCells, pieces);
  }

  private borderRuns(root: number): Runs {
    const { runs } = this.geometry.rootCell(root);
    return runs.filter((_, at) => this.isBorder(runArc(runs[at | 1])));
  }
}

/** Rounds outwards. Clamping never takes a box farther from the cell, so it hides no border. */
function packRange(corner: number, low: number, high: number): number {
  const clamp = (units: number): number => Math.max(0, Math.min(0xffff, units));
  return (
    (clamp(Math.ceil(boxUnitsFrom(corner, high))) << 16) |
    clamp(Math.floor(boxUnitsFrom(corner, low)))
  );
}

/** A bit for each of the 8 by 4 children of a length-4 cell that a box touches. */
function childrenTouching(cell: Box, box: Box): number {
  const span = (low: number, high: number, start: number, end: number, count: number): number[] => [
    Math.max(0, Math.floor((count * (low - start)) / (end - start))),
    Math.min(count - 1, Math.floor((count * (high - start)) / (end - start))),
  ];
  const [firstColumn, lastColumn] = span(box.west, box.east, cell.west, cell.east, 8);
  const [firstRow, lastRow] = span(box.south, box.north, cell.south, cell.north, 4);
  let bits = 0;
  for (let row = firstRow; row <= lastRow; row++) {
    for (let column = firstColumn; column <= lastColumn; column++) bits |= 1 << (8 * row + column);
  }
  return bits;
}
