import type { Box } from '../geo/box.js';
import { addEdges, type Arcs, forEachEdge, type Runs } from './arcs.js';
import { CELL_MARGIN } from './grid.js';
import type { PolygonSets } from './polygon-sets.js';
import { castRay } from './ray-cast.js';

/** A box cut into equal cells, numbered in rows from the south-west. */
export interface Division {
  box: Box;
  columns: number;
  rows: number;
}

/** Hands each edge to the cells that it touches. A cell that none touches is left undefined. */
export function runsByCell(
  arcs: Arcs,
  runs: Runs,
  { box, columns, rows }: Division,
): (Runs | undefined)[] {
  const width = (box.east - box.west) / columns;
  const height = (box.north - box.south) / rows;
  const cells = new Array<Runs | undefined>(columns * rows).fill(undefined);

  forEachEdge(arcs, runs, (ax, ay, bx, by, arc, vertex) => {
    const firstRow = Math.floor((Math.min(ay, by) - CELL_MARGIN - box.south) / height);
    const lastRow = Math.floor((Math.max(ay, by) + CELL_MARGIN - box.south) / height);
    for (let row = Math.max(0, firstRow); row <= Math.min(rows - 1, lastRow); row++) {
      let x1 = ax;
      let x2 = bx;
      if (firstRow !== lastRow && ay !== by) {
        const south = box.south + row * height;
        x1 = ax + (bx - ax) * clampFraction((south - CELL_MARGIN - ay) / (by - ay));
        x2 = ax + (bx - ax) * clampFraction((south + height + CELL_MARGIN - ay) / (by - ay));
      }
      const first = Math.floor((Math.min(x1, x2) - CELL_MARGIN - box.west) / width);
      const last = Math.floor((Math.max(x1, x2) + CELL_MARGIN - box.west) / width);
      for (let column = Math.max(0, first); column <= Math.min(columns - 1, last); column++) {
        addEdges((cells[row * columns + column] ??= []), arc, vertex, 1);
      }
    }
  });
  return cells;
}

const clampFraction = (value: number): number => Math.min(1, Math.max(0, value));

/**
 * The set of polygons at each cell's south-west corner, given the set at the box's. Each corner
 * is reached from its neighbour's along one side of that cell, so only that cell's edges count.
 */
export function cornerSets(
  arcs: Arcs,
  sets: PolygonSets,
  firstSet: number,
  cells: readonly (Runs | undefined)[],
  { box, columns, rows }: Division,
): number[] {
  const west = (cell: number): number =>
    box.west + ((cell % columns) * (box.east - box.west)) / columns;
  const south = (cell: number): number =>
    box.south + (Math.floor(cell / columns) * (box.north - box.south)) / rows;

  const corners = [firstSet];
  for (let cell = 1; cell < cells.length; cell++) {
    const from = cell % columns === 0 ? cell - columns : cell - 1;
    const runs = cells[from];
    if (runs) {
      sets.begin(corners[from]);
      castRay(arcs, sets, runs, 0, runs.length, west(from), south(from), west(cell), south(cell));
    }
    corners.push(runs ? sets.currentNumber() : corners[from]);
  }
  return corners;
}
