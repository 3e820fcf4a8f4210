import { runArc, runEdges } from './arcs.js';
import { ROOT_CELLS } from './grid.js';
import { IntPool } from './int-pool.js';
import type { Geometry } from './root-cells.js';

/** The integers of a piece. Its box is a centre and half a size, in the units of the vertices. */
export const PIECE = { x: 0, y: 1, halfWidth: 2, halfHeight: 3, vertex: 4, edges: 5, sides: 6 };
export const PIECE_INTS = 8;
const MAX_EDGES = 8;

/** Cuts the edges of each root cell, on first use, into short pieces that have a box. */
export class OutlinePieces {
  readonly pool = new IntPool(ROOT_CELLS, 0);

  constructor(private readonly geometry: Geometry) {}

  /** The offset of the pool's record that has a root cell's pieces. */
  open(root: number): number {
    const record = this.pool.ints[root] || this.pool.addRecord(0, this.cut(root));
    return (this.pool.ints[root] = record);
  }

  private cut(root: number): number[] {
    const { runs } = this.geometry.rootCell(root);
    const { xy, sides } = this.geometry.arcs;
    const pieces: number[] = [];
    for (let run = 0; run < runs.length; run += 2) {
      const arc = runArc(runs[run + 1]);
      const end = runs[run] + runEdges(runs[run + 1]);
      for (let first = runs[run]; first < end; first += MAX_EDGES) {
        const edges = Math.min(MAX_EDGES, end - first);
        const [x, halfWidth] = spanOf(xy, 2 * first, edges);
        const [y, halfHeight] = spanOf(xy, 2 * first + 1, edges);
        pieces.push(x, y, halfWidth, halfHeight, first, edges, sides[2 * arc], sides[2 * arc + 1]);
      }
    }
    return pieces;
  }
}

/** The middle and half the length, rounded outwards, of what some edges cover on one axis. */
function spanOf(xy: ArrayLike<number>, start: number, edges: number): [number, number] {
  let [low, high] = [xy[start], xy[start]];
  for (let at = start + 2; at <= start + 2 * edges; at += 2) {
    low = Math.min(low, xy[at]);
    high = Math.max(high, xy[at]);
  }
  const middle = Math.floor((low + high) / 2);
  return [middle, Math.ceil(high - middle)];
}
