/** The arc that an entry of a ring refers to, whichever way the ring follows it. */
export const arcNumber = (entry: number): number => (entry < 0 ? ~entry : entry);

/** Joins arcs into a closed ring of `[lon, lat]`. `pointsOf` gives an arc's `[x, y]`. */
export function joinArcs(
  ring: readonly number[],
  pointsOf: (arc: number) => number[][],
  unitsPerDegree: number,
): number[][] {
  const positions: number[][] = [];
  for (const arc of ring) {
    const points = arc < 0 ? [...pointsOf(~arc)].reverse() : pointsOf(arc);
    for (let at = positions.length === 0 ? 0 : 1; at < points.length; at++) {
      positions.push([points[at][0] / unitsPerDegree, points[at][1] / unitsPerDegree]);
    }
  }
  return positions;
}
