import { isCoordinate } from '../geo/coordinates.js';
import { CellIndex } from '../spatial/cell-index.js';
import { type Arc, geometryOfTopology, type Topology } from './topology.js';

/** About 330 m, which spans the gaps that simplifying neighbours one by one leaves. */
const PROBE_DEGREES = 0.003;

/**
 * Finds the borders of neighbours that do not share their vertices, by looking to both sides of
 * each edge that has one owner. Arcs are cut where what lies across them changes.
 */
export function markLooseBorders(
  topology: Topology,
  countryOf: (region: number) => unknown,
): Topology {
  const { unitsPerDegree, polygons } = topology;
  const index = new CellIndex(geometryOfTopology(topology));
  const countryAt = (polygon: number): unknown => countryOf(polygons[polygon - 1].region);

  function foreignPolygon(owner: number, [ax, ay]: number[], [bx, by]: number[]): number {
    const step = PROBE_DEGREES / Math.hypot(bx - ax, by - ay);
    const found = [step, -step].map((offset) => {
      const lat = (ay + by) / 2 / unitsPerDegree + (bx - ax) * offset;
      const lon = (ax + bx) / 2 / unitsPerDegree - (by - ay) * offset;
      return isCoordinate(lat, lon) ? index.find(lat, lon) : 0;
    });
    const foreign = found.filter((side) => side !== 0 && countryAt(side) !== countryAt(owner));
    return foreign.length === 1 && !found.includes(0) ? foreign[0] : 0;
  }

  function cut(arc: Arc): Arc[] {
    const { points, sides } = arc;
    if (sides[0] === 0 || sides[1] !== 0) return [arc];
    const pieces: Arc[] = [];
    for (let at = 1; at < points.length; at++) {
      const across = -foreignPolygon(sides[0], points[at - 1], points[at]) | 0;
      const last = pieces.at(-1);
      if (last?.sides[1] === across) last.points.push(points[at]);
      else pieces.push({ points: [points[at - 1], points[at]], sides: [sides[0], across] });
    }
    return pieces;
  }

  const arcs: Arc[] = [];
  const numbers = topology.arcs.map((arc) => cut(arc).map((piece) => arcs.push(piece) - 1));
  const renumber = (arc: number): number[] =>
    arc < 0 ? numbers[~arc].map((piece) => ~piece).reverse() : numbers[arc];
  return {
    unitsPerDegree,
    arcs,
    polygons: polygons.map(({ region, rings }) => ({
      region,
      rings: rings.map((ring) => ring.flatMap(renumber)),
    })),
  };
}
