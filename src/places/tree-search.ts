import { EARTH_RADIUS_KM, haversineKm } from '../geo/sphere.js';
import type { Place } from './place.js';
import { AXES, inSpace, type PlaceTree, type TreeNode } from './place-tree.js';

/** More than rounding can move a bound, even near the antipode, where the arcsine is steep. */
const SLACK_KM = 0.001;

export interface Hit {
  /** Among the tree's places. */
  position: number;
  /** To the edge. Inside the place it is negative. */
  km: number;
}

export const centreKm = (lat: number, lon: number, place: Place): number =>
  haversineKm(lat, lon, place.dnlatitude, place.dnlongitude);

/**
 * The `count` places with the nearest edges, up to `maxKm`, nearest first and ties in the order of
 * the list. Each radius counts `scale` times.
 */
export function nearestEdges(
  { places, order, points, root }: PlaceTree,
  lat: number,
  lon: number,
  count: number,
  maxKm = Infinity,
  scale = 1,
): Hit[] {
  const [x, y, z] = inSpace(lat, lon);
  const hits: Hit[] = [];
  let limitKm = maxKm;

  function keepBest(): void {
    hits.sort((a, b) => a.km - b.km || a.position - b.position);
    if (hits.length < count) return;
    hits.length = count;
    limitKm = hits[count - 1].km;
  }

  /** No edge in a box is nearer than this. `least` and `greatest` are where its corners start. */
  function boundKm(box: ArrayLike<number>, least: number, greatest: number): number {
    const dx = Math.max(0, box[least] - x, x - box[greatest]);
    const dy = Math.max(0, box[least + 1] - y, y - box[greatest + 1]);
    const dz = Math.max(0, box[least + 2] - z, z - box[greatest + 2]);
    return arcKm(Math.sqrt(dx * dx + dy * dy + dz * dz)) - scale * box[greatest + 3] - SLACK_KM;
  }

  function visit({ start, end, children }: TreeNode): void {
    if (children) {
      const firstKm = boundKm(children[0].box, 0, AXES);
      const secondKm = boundKm(children[1].box, 0, AXES);
      const nearer = firstKm <= secondKm ? 0 : 1;
      if (Math.min(firstKm, secondKm) <= limitKm) visit(children[nearer]);
      if (Math.max(firstKm, secondKm) <= limitKm) visit(children[1 - nearer]);
      return;
    }
    for (let at = start; at < end; at++) {
      if (boundKm(points, AXES * at, AXES * at) > limitKm) continue;
      const position = order[at];
      const km = centreKm(lat, lon, places[position]) - scale * places[position].dnradius;
      if (km > limitKm) continue;
      // Sorting only once twice as many as wanted are in hand keeps a large count cheap.
      if (hits.push({ position, km }) >= 2 * count) keepBest();
    }
  }

  if (count > 0) visit(root);
  if (hits.length > 1) keepBest();
  return hits;
}

/** The arc over a chord, or a little less: a short chord is as good a bound, and costs nothing. */
const arcKm = (chordKm: number): number =>
  chordKm < 100
    ? chordKm
    : 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, chordKm / (2 * EARTH_RADIUS_KM)));
