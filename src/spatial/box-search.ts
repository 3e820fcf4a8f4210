import { type Box, boxesTouch, edgeTouchesBox, growBox } from '../geo/box.js';
import { forEachEdge } from './arcs.js';
import type { CellIndex } from './cell-index.js';
import { LEAF, OFFSET_MASK } from './cell-tree.js';
import {
  CELL_MARGIN,
  cellBox,
  CHILDREN,
  columnBits,
  columnShift,
  ROOT_COLUMNS,
  ROOT_LENGTH,
  rootCellsIn,
  rowShift,
} from './grid.js';

/** The polygons that share a point with a box, ascending. The box must lie within the world. */
export function polygonsInBox(index: CellIndex, box: Box): number[] {
  const { tree } = index;
  const { arcs } = tree.geometry;
  const reach = growBox(box, CELL_MARGIN, CELL_MARGIN);
  // A polygon either holds the whole box, and so its corner, or has an edge that touches it.
  const found = new Set(index.findAll(box.south, box.west));

  function search(slot: number, column: number, row: number, length: number): void {
    const cell = cellBox(column, row, length);
    if (!boxesTouch(cell, reach)) return;
    // Dividing a cell that the box covers would rule out none of its edges.
    const stored = tree.pool.ints[slot];
    const isListed = stored >= LEAF && (stored & OFFSET_MASK) !== 0 && covers(box, cell);
    const entry = isListed ? stored : tree.open(slot, column, row, length);

    if (entry < 0) {
      const bits = columnBits(length + 1);
      for (let child = 0; child < CHILDREN; child++) {
        const x = (child % (1 << bits)) << columnShift(length + 1);
        const y = (child >> bits) << rowShift(length + 1);
        search(~entry + child, column + x, row + y, length + 1);
      }
    } else if (entry >= LEAF) {
      forEachEdge(arcs, tree.pool.recordValues(entry & OFFSET_MASK), (ax, ay, bx, by, arc) => {
        if (!edgeTouchesBox(ax, ay, bx, by, box)) return;
        found.add(arcs.sides[2 * arc]);
        if (arcs.sides[2 * arc + 1] > 0) found.add(arcs.sides[2 * arc + 1]);
      });
    }
  }

  for (const cell of rootCellsIn(box)) {
    const column = (cell % ROOT_COLUMNS) << columnShift(ROOT_LENGTH);
    search(cell, column, Math.floor(cell / ROOT_COLUMNS) << rowShift(ROOT_LENGTH), ROOT_LENGTH);
  }
  return [...found].sort((a, b) => a - b);
}

const covers = (outer: Box, inner: Box): boolean =>
  outer.west <= inner.west &&
  outer.south <= inner.south &&
  outer.east >= inner.east &&
  outer.north >= inner.north;
