import type { Box } from '../geo/box.js';
import { addEdges, type Arcs, runArc, runEdges, type Runs } from './arcs.js';
import { CELL_MARGIN, cellBox, CHILDREN, columnBits } from './grid.js';
import type { PolygonSets } from './polygon-sets.js';
import { castRay } from './ray-cast.js';

/** A box cut into equal cells, numbered in rows from the south-west. */
export interface Division {
  box: Box;
  columns: number;
  rows: number;
}

/** The division of the cell that holds a position into its 32 children. Length 0 is the world. */
export function divisionOf(column: number, row: number, length: number): Division {
  const columns = 1 << columnBits(length + 1);
  return { box: cellBox(column, row, length), columns, rows: CHILDREN / columns };
}

/** Hands each edge to the cells that it touches. A cell that none touches is left undefined. */
export function runsByCell(arcs: Arcs, runs: Runs, division: Division): (Runs | undefined)[] {
  const { xy, unitsPerDegree } = arcs;
  const { box, columns, rows } = division;
  const width = (box.east - box.west) / columns;
  const height = (box.north - box.south) / rows;
  const cells = new Array<Runs | undefined>(columns * rows).fill(undefined);

  for (let run = 0; run < runs.length; run += 2) {
    const arc = runArc(runs[run + 1]);
    const end = runs[run] + runEdges(runs[run + 1]);
    for (let vertex = runs[run]; vertex < end;) {
      // Most edges are far shorter than a cell, so take all that stay well inside this one.
      const column = Math.floor((xy[2 * vertex] / unitsPerDegree - box.west) / width);
      const row = Math.floor((xy[2 * vertex + 1] / unitsPerDegree - box.south) / height);
      let next = vertex;
      if (column >= 0 && column < columns && row >= 0 && row < rows) {
        const west = (box.west + column * width + 2 * CELL_MARGIN) * unitsPerDegree;
        const south = (box.south + row * height + 2 * CELL_MARGIN) * unitsPerDegree;
        const east = west + (width - 4 * CELL_MARGIN) * unitsPerDegree;
        const north = south + (height - 4 * CELL_MARGIN) * unitsPerDegree;
        for (; next <= end; next++) {
          const x = xy[2 * next];
          const y = xy[2 * next + 1];
          if (x < west || x > east || y < south || y > north) break;
        }
      }
      const edges = next - vertex - 1;
      if (edges > 0) addEdges((cells[row * columns + column] ??= []), arc, vertex, edges);
      else spreadEdge(arcs, arc, vertex, division, cells);
      vertex += Math.max(1, edges);
    }
  }
  return cells;
}

/** Adds the edge that starts at a vertex to each cell that it touches, row by row. */
function spreadEdge(
  { xy, unitsPerDegree }: Arcs,
  arc: number,
  vertex: number,
  { box, columns, rows }: Division,
  cells: (Runs | undefined)[],
): void {
  const width = (box.east - box.west) / columns;
  const height = (box.north - box.south) / rows;
  const ax = xy[2 * vertex] / unitsPerDegree;
  const ay = xy[2 * vertex + 1] / unitsPerDegree;
  const bx = xy[2 * vertex + 2] / unitsPerDegree;
  const by = xy[2 * vertex + 3] / unitsPerDegree;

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
