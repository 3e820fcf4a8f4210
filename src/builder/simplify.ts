import { boxOf } from '../geo/box.js';
import { squaredDistanceToSegment } from '../geo/segment.js';
import { KM_PER_DEGREE, RADIANS } from '../geo/sphere.js';

/** A small arc keeps its shape: none moves by more than this part of its own size. */
const MAX_RELATIVE_ERROR = 1 / 20;
/** On a sawtooth the method takes quadratic time, so it starts from spans of bounded length. */
const MAX_SPAN = 2048;

/**
 * Douglas-Peucker on an arc of `[x, y]` in units of a degree. No vertex ends up farther than the
 * tolerance from the result, whose edges are straight in latitude and longitude as the ray cast
 * takes them. Libraries bound an area or a distance to a great circle, which is not that.
 */
export function simplifyArc(
  arc: number[][],
  toleranceMetres: number,
  unitsPerDegree: number,
): number[][] {
  if (toleranceMetres === 0 || arc.length < 3) return arc;
  // At a pole every longitude is one point, but the corners of the map there must stay.
  const squeezes = arc.map(([, y]) => Math.max(0.01, Math.cos((y / unitsPerDegree) * RADIANS)));
  const { west, south, east, north } = boxOf(arc);
  const tolerance = Math.min(
    (toleranceMetres / (1000 * KM_PER_DEGREE)) * unitsPerDegree,
    Math.hypot((east - west) * squeezes[0], north - south) * MAX_RELATIVE_ERROR,
  );

  /** The vertex between two that is farthest from their edge, or 0 if all are near enough. */
  function farthestBetween(first: number, last: number): number {
    let farthest = 0;
    let greatest = tolerance ** 2;
    for (let at = first + 1; at < last; at++) {
      const distance = squaredDistanceToSegment(arc[at], arc[first], arc[last], squeezes[at]);
      if (distance > greatest) {
        farthest = at;
        greatest = distance;
      }
    }
    return farthest;
  }

  const corners = [0];
  const spans: number[][] = [];
  for (let first = 0; first < arc.length - 1; first += MAX_SPAN) {
    const last = Math.min(first + MAX_SPAN, arc.length - 1);
    corners.push(last);
    spans.push([first, last]);
  }
  for (const [first, last] of spans) {
    const farthest = farthestBetween(first, last);
    if (farthest === 0) continue;
    corners.push(farthest);
    spans.push([first, farthest], [farthest, last]);
  }

  // Corners that were chosen early are often made needless by those chosen later.
  let previous = 0;
  return corners
    .sort((a, b) => a - b)
    .filter((corner, at) => {
      const isEnd = at === 0 || at === corners.length - 1;
      if (!isEnd && farthestBetween(previous, corners[at + 1]) === 0) return false;
      previous = corner;
      return true;
    })
    .map((corner) => arc[corner]);
}
