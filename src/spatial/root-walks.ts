import { type Arcs, runArc, runEdges, type Runs } from './arcs.js';
import { cellSouth, cellWest, ROOT_LENGTH, rootCell } from './grid.js';
import type { PolygonSets } from './polygon-sets.js';
import { castRay } from './ray-cast.js';
import type { Geometry } from './root-cells.js';

/** About as many walks as take the time of dividing a cell, while the code is still cold. */
const WALKS_BEFORE_DIVIDING = 32;

interface WalkedCell {
  set: number;
  runs: Runs;
  walks: number;
}

/**
 * Finds the first few points of a root cell among all its edges. Most cells of a short job get no
 * more than that, and so are never divided. The vertices must be whole numbers.
 */
export class RootWalks {
  private readonly cells = new Map<number, WalkedCell>();

  constructor(
    private readonly geometry: Geometry,
    private readonly sets: PolygonSets,
  ) {}

  /** Makes the polygons at a point the working set, or gives false if it is time to divide. */
  walkTo(column: number, row: number, lat: number, lon: number): boolean {
    const cell = this.cellAt(rootCell(column, row));
    if (cell.walks === WALKS_BEFORE_DIVIDING) return false;
    cell.walks++;

    // North along the cell's west side and then east, so that whole numbers rule out most edges.
    const { arcs } = this.geometry;
    const west = cellWest(column, ROOT_LENGTH);
    const south = cellSouth(row, ROOT_LENGTH);
    const x = Math.round(west * arcs.unitsPerDegree) | 0;
    const y = Math.round(lat * arcs.unitsPerDegree) | 0;
    const near = edgesOnLines(arcs, cell.runs, x, y);
    this.sets.begin(cell.set);
    castRay(arcs, this.sets, near, 0, near.length, west, south, west, lat);
    castRay(arcs, this.sets, near, 0, near.length, west, lat, lon, lat);
    return true;
  }

  private cellAt(root: number): WalkedCell {
    let cell = this.cells.get(root);
    if (!cell) {
      const { polygons, runs } = this.geometry.rootCell(root);
      this.cells.set(root, (cell = { set: this.sets.numberOf(polygons), runs, walks: 0 }));
    }
    return cell;
  }
}

/** The edges that touch a meridian or a parallel, each as a run. */
function edgesOnLines({ xy }: Arcs, runs: Runs, x: number, y: number): Runs {
  const near: Runs = [];
  for (let run = 0; run < runs.length; run += 2) {
    const first = 2 * runs[run];
    const last = first + 2 * runEdges(runs[run + 1]);
    let ax = xy[first] - x;
    let ay = xy[first + 1] - y;
    for (let at = first + 2; at <= last; at += 2) {
      const bx = xy[at] - x;
      const by = xy[at + 1] - y;
      const isClear = (ax > 0 ? bx > 0 : ax < 0 && bx < 0) && (ay > 0 ? by > 0 : ay < 0 && by < 0);
      if (!isClear) near.push((at >> 1) - 1, (runArc(runs[run + 1]) << 8) | 1);
      ax = bx;
      ay = by;
    }
  }
  return near;
}
