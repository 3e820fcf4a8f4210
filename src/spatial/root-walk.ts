import { type Arcs, runArc, runEdges, type Runs } from './arcs.js';
import { cellSouth, cellWest, ROOT_LENGTH, rootCell } from './grid.js';
import type { PolygonSets } from './polygon-sets.js';
import { castRay } from './ray-cast.js';
import type { Geometry } from './root-cells.js';

/**
 * Makes the polygons at a point the working set, by casting rays among all the edges of its root
 * cell. The vertices must be whole numbers.
 */
export function walkRoot(
  geometry: Geometry,
  sets: PolygonSets,
  lat: number,
  lon: number,
  column: number,
  row: number,
): void {
  const { polygons, runs } = geometry.rootCell(rootCell(column, row));
  const { arcs } = geometry;
  // North along the cell's west side and then east, so that whole numbers rule out most edges.
  const west = cellWest(column, ROOT_LENGTH);
  const south = cellSouth(row, ROOT_LENGTH);
  const x = Math.round(west * arcs.unitsPerDegree) | 0;
  const y = Math.round(lat * arcs.unitsPerDegree) | 0;
  const near = edgesOnLines(arcs, runs, x, y);
  sets.begin(sets.numberOf(polygons));
  castRay(arcs, sets, near, 0, near.length, west, south, west, lat);
  castRay(arcs, sets, near, 0, near.length, west, lat, lon, lat);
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
