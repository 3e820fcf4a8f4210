import { WORLD } from '../geo/box.js';
import { addEdges, type Arcs, type Runs } from './arcs.js';
import { cornerSets, divisionOf, runsByCell } from './divide.js';
import { childCell, columnShift, ROOT_COLUMNS, ROOT_LENGTH, rowShift } from './grid.js';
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

/** A geohash cell above the roots, once divided. */
interface Block {
  corners: number[];
  runs: (Runs | undefined)[];
  blocks: (Block | undefined)[];
}

/** Sorts the edges of all arcs into the root cells, each part of the world when first asked for. */
export function divideWorld(arcs: Arcs, vertexCount: (arc: number) => number): Geometry {
  const sets = new PolygonSets(arcs.polygonCount);
  let world: Block | undefined;

  function blockOf(set: number, runs: Runs, column: number, row: number, length: number): Block {
    const division = divisionOf(column, row, length);
    const cells = runsByCell(arcs, runs, division);
    return { corners: cornerSets(arcs, sets, set, cells, division), runs: cells, blocks: [] };
  }

  function wholeWorld(): Block {
    const runs: Runs = [];
    for (let arc = 0; arc < arcs.arcCount; arc++) {
      const first = arcs.open(arc);
      if (arcs.sides[2 * arc] !== 0) addEdges(runs, arc, first, vertexCount(arc) - 1);
    }
    const { xy, unitsPerDegree } = arcs;
    let westmost = WORLD.west * unitsPerDegree;
    for (let at = 0; at < xy.length; at += 2) if (xy[at] < westmost) westmost = xy[at];
    const outside = westmost / unitsPerDegree - 1;
    castRay(arcs, sets, runs, 0, runs.length, outside, WORLD.south, WORLD.west, WORLD.south);
    return blockOf(sets.currentNumber(), runs, 0, 0, 0);
  }

  function rootCell(cell: number): RootCell {
    const column = (cell % ROOT_COLUMNS) << columnShift(ROOT_LENGTH);
    const row = Math.floor(cell / ROOT_COLUMNS) << rowShift(ROOT_LENGTH);
    let block = (world ??= wholeWorld());
    for (let length = 1; ; length++) {
      const child = childCell(column, row, length);
      const runs = block.runs[child];
      if (runs && length < ROOT_LENGTH) {
        block.blocks[child] = blockOf(block.corners[child], runs, column, row, length);
        block.runs[child] = undefined;
      }
      const inner = block.blocks[child];
      if (!inner) return { polygons: sets.members(block.corners[child]), runs: runs ?? [] };
      block = inner;
    }
  }
  return { arcs, rootCell };
}
