import { WORLD } from '../geo/box.js';
import { addEdges, type Arcs, type Runs } from './arcs.js';
import { cornerSets, runsByCell } from './divide.js';
import { ROOT_COLUMNS, ROOT_ROWS } from './grid.js';
import { PolygonSets } from './polygon-sets.js';
import { castRay } from './ray-cast.js';

/** A geohash cell of length 3. */
export interface RootCell {
  /** The polygons at its south-west corner, ascending. */
  polygons: readonly number[];
  /** The edges that touch it. Their arcs are open. */
  runs: Runs;
}

/** Everything that the searches need. It is computed from polygons or read from a dataset. */
export interface Geometry {
  arcs: Arcs;
  rootCell(cell: number): RootCell;
}

/** Sorts the edges of all arcs into the root cells. */
export function divideWorld(arcs: Arcs, vertexCount: (arc: number) => number): Geometry {
  const runs: Runs = [];
  for (let arc = 0; arc < arcs.arcCount; arc++) {
    const first = arcs.open(arc);
    if (arcs.sides[2 * arc] !== 0) addEdges(runs, arc, first, vertexCount(arc) - 1);
  }

  let outside = WORLD.west;
  for (let at = 0; at < arcs.xy.length; at += 2) {
    outside = Math.min(outside, arcs.xy[at] / arcs.unitsPerDegree);
  }
  const sets = new PolygonSets(arcs.polygonCount);
  castRay(arcs, sets, runs, 0, runs.length, outside - 1, WORLD.south, WORLD.west, WORLD.south);

  const division = { box: WORLD, columns: ROOT_COLUMNS, rows: ROOT_ROWS };
  const cells = runsByCell(arcs, runs, division);
  const corners = cornerSets(arcs, sets, sets.currentNumber(), cells, division);
  return {
    arcs,
    rootCell: (cell) => ({ polygons: sets.members(corners[cell]), runs: cells[cell] ?? [] }),
  };
}
