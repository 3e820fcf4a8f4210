// Slow, obvious methods that the index is held against. They share no code with it.
import { orient2d } from 'robust-predicates';

/** An exact ray cast to the east over rings of `[lon, lat]`. An edge belongs to its east side. */
export function ringsHold(rings, lon, lat) {
  let isInside = false;
  for (const ring of rings) {
    for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
      if (ring[i][1] > lat === ring[j][1] > lat) continue;
      const [low, high] = ring[i][1] > lat ? [ring[j], ring[i]] : [ring[i], ring[j]];
      if (orient2d(low[0], low[1], high[0], high[1], lon, lat) < 0) isInside = !isInside;
    }
  }
  return isInside;
}

/** The distance in km from a point to a segment of `[lon, lat]`, on a map flat around the point. */
export function flatDistanceKm(lon, lat, a, b) {
  const kmPerDegree = (6371 * Math.PI) / 180;
  const turn = 360 * Math.round((a[0] - lon) / 360);
  const [[ax, ay], [bx, by]] = [a, b].map(([x, y]) => [
    (x - turn - lon) * Math.cos((lat * Math.PI) / 180) * kmPerDegree,
    (y - lat) * kmPerDegree,
  ]);
  const length = Math.hypot(bx - ax, by - ay);
  const foot = (-ax * (bx - ax) - ay * (by - ay)) / length;
  if (foot > 0 && foot < length) return Math.abs(ax * by - ay * bx) / length;
  return Math.min(Math.hypot(ax, ay), Math.hypot(bx, by));
}

export const edgesOf = (ring) => ring.slice(1).map((end, at) => [ring[at], end]);
