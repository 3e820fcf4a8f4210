// Points that stand for the error of a fix, each for an equal share of it.
import type { Box } from '../geo/box.js';
import { wrapLongitude } from '../geo/coordinates.js';
import { RADIANS } from '../geo/sphere.js';

/** Enough to be within 0.01 among enclaves and skerries, where 2,000 come close to that limit. */
export const SAMPLES = 3200;
/** No sample lies farther out than this many deviations. */
export const REACH = 4.2;
export const PATCH_SAMPLES = 20;
const GOLDEN_ANGLE = 2.399963229728653;

/** East and north of each sample, in deviations. */
let samples: number[] | undefined;

/**
 * A sunflower's spiral covers the plane far more evenly than random points, and is the same on every
 * call. It is sorted along narrow strips, so that the samples of a patch lie together.
 */
const makeSamples = (): number[] =>
  Array.from({ length: SAMPLES }, (_, sample) => {
    const radius = Math.sqrt(-2 * Math.log((sample + 0.5) / SAMPLES));
    return [radius * Math.cos(sample * GOLDEN_ANGLE), radius * Math.sin(sample * GOLDEN_ANGLE)];
  })
    .sort((a, b) => Math.round(3 * a[0]) - Math.round(3 * b[0]) || a[1] - b[1])
    .flat();

/** Visits the samples around a point, a patch at a time. `deviation` is in radians. */
export function forEachPatch(
  lat: number,
  lon: number,
  deviation: number,
  visit: (lats: Float64Array, lons: Float64Array, box: Box) => void,
): void {
  const offsets = (samples ??= makeSamples());
  const sine = Math.sin(lat * RADIANS);
  const cosine = Math.cos(lat * RADIANS);
  const lats = new Float64Array(PATCH_SAMPLES);
  const lons = new Float64Array(PATCH_SAMPLES);
  for (let next = 0; next < offsets.length;) {
    // The box grows with the samples: `boxOf` needs pairs, which slow the call by about a tenth.
    const box = { west: 180, south: 90, east: -180, north: -90 };
    for (let at = 0; at < PATCH_SAMPLES; at++) {
      const x = offsets[next++] * deviation;
      const y = offsets[next++] * deviation;
      // A sample lies on the plane that touches the globe at the fix, and is seen from the centre.
      // That view draws far points in, which the first terms of the tangent's series undo.
      const stretch = 1 + (x * x + y * y) / 3;
      const east = x * stretch;
      const outwards = cosine - y * stretch * sine;
      const up = sine + y * stretch * cosine;
      const fromAxis = Math.sqrt(east * east + outwards * outwards);
      const northwards = degreesOf(up * cosine - fromAxis * sine, fromAxis * cosine + up * sine);
      lats[at] = Math.max(-90, Math.min(90, lat + northwards));
      lons[at] = wrapLongitude(lon + degreesOf(east, outwards));
      box.west = Math.min(box.west, lons[at]);
      box.south = Math.min(box.south, lats[at]);
      box.east = Math.max(box.east, lons[at]);
      box.north = Math.max(box.north, lats[at]);
    }
    visit(lats, lons, box);
  }
}

/** `Math.atan2` in degrees. Its cost would match the lookup's, and a small angle is its tangent. */
const degreesOf = (y: number, x: number): number =>
  (Math.abs(y) < x / 50 ? y / x : Math.atan2(y, x)) / RADIANS;
