import { checkNonNegative } from '../checks/numbers.js';
import type { Dataset } from '../dataset/dataset.js';
import { growBoxByKm } from '../geo/box.js';
import { wrapLongitude } from '../geo/coordinates.js';
import { EARTH_RADIUS_KM, RADIANS } from '../geo/sphere.js';
import { hasEdgeInBox } from '../spatial/edge-in-box.js';

export interface CountryProbability {
  /** Null for the sea, and for land that has no code or is filtered out. */
  iso2: string | null;
  probability: number;
}

const MAX_ACCURACY_METERS = 1_000_000;
/** In a circular normal error, the radius that holds 68% is this many deviations: √(−2 ln 0.32). */
const ACCURACY_DEVIATIONS = 1.5096;
/** Enough to be within 0.01 among enclaves and skerries, where 2,000 come close to that limit. */
const SAMPLES = 3200;
/** No sample lies farther out than this many deviations. */
const REACH = 4.2;
const GOLDEN_ANGLE = 2.399963229728653;
/** Samples this far apart in the spiral lie side by side, and lookups are faster in that order. */
const ARMS = 89;

/** East and north of each sample, in deviations. */
let samples: Float64Array | undefined;

/**
 * A sunflower's spiral, spaced so that each sample stands for an equal share of the error. It
 * covers the plane far more evenly than random points, and is the same on every call.
 */
function makeSamples(): Float64Array {
  const offsets = new Float64Array(2 * SAMPLES);
  let at = 0;
  for (let arm = 0; arm < ARMS; arm++) {
    for (let sample = arm; sample < SAMPLES; sample += ARMS) {
      const radius = Math.sqrt(-2 * Math.log((sample + 0.5) / SAMPLES));
      offsets[at++] = radius * Math.cos(sample * GOLDEN_ANGLE);
      offsets[at++] = radius * Math.sin(sample * GOLDEN_ANGLE);
    }
  }
  return offsets;
}

export function checkAccuracy(meters: unknown): asserts meters is number {
  checkNonNegative('accuracyMeters', meters);
  if (meters > MAX_ACCURACY_METERS) {
    throw new RangeError(`accuracyMeters must be at most ${MAX_ACCURACY_METERS}, got ${meters}.`);
  }
}

/** The chance of each answer of `countryCode` around a valid point, the likeliest first. */
export function probabilitiesAround(
  { index, toleranceMetres }: Dataset,
  countryCode: (lat: number, lon: number) => string | null,
  lat: number,
  lon: number,
  accuracyMeters: number,
): CountryProbability[] {
  checkAccuracy(accuracyMeters);
  const radiusMeters = Math.sqrt(accuracyMeters ** 2 + toleranceMetres ** 2);
  const deviationKm = radiusMeters / ACCURACY_DEVIATIONS / 1000;
  const box = growBoxByKm({ west: lon, south: lat, east: lon, north: lat }, REACH * deviationKm);
  // A box that passes ±180 or holds a pole is left to the samples.
  const isInWorld = box.west > -180 && box.east < 180;
  if (deviationKm === 0 || (isInWorld && !hasEdgeInBox(index.tree, box))) {
    return [{ iso2: countryCode(lat, lon), probability: 1 }];
  }
  return sampled(countryCode, lat, lon, deviationKm / EARTH_RADIUS_KM);
}

/** `deviation` is in radians. */
function sampled(
  countryCode: (lat: number, lon: number) => string | null,
  lat: number,
  lon: number,
  deviation: number,
): CountryProbability[] {
  const offsets = (samples ??= makeSamples());
  const sine = Math.sin(lat * RADIANS);
  const cosine = Math.cos(lat * RADIANS);
  const codes: (string | null)[] = [];
  const counts: number[] = [];
  for (let at = 0; at < offsets.length; at += 2) {
    const x = offsets[at] * deviation;
    const y = offsets[at + 1] * deviation;
    // Each sample lies on the plane that touches the globe at the fix, and is seen from the centre.
    // That view draws far points in, which the first terms of the tangent's series undo.
    const stretch = 1 + (x * x + y * y) / 3;
    const east = x * stretch;
    const outwards = cosine - y * stretch * sine;
    const up = sine + y * stretch * cosine;
    const fromAxis = Math.sqrt(east * east + outwards * outwards);
    const northwards = degreesOf(up * cosine - fromAxis * sine, fromAxis * cosine + up * sine);
    const code = countryCode(
      Math.max(-90, Math.min(90, lat + northwards)),
      wrapLongitude(lon + degreesOf(east, outwards)),
    );
    const known = codes.indexOf(code);
    if (known >= 0) counts[known]++;
    else counts[codes.push(code) - 1] = 1;
  }
  return codes
    .map((iso2, at) => ({ iso2, probability: counts[at] / SAMPLES }))
    .sort((a, b) => b.probability - a.probability);
}

/** `Math.atan2` in degrees. Its cost would match the lookup's, and a small angle is its tangent. */
const degreesOf = (y: number, x: number): number =>
  (Math.abs(y) < x / 50 ? y / x : Math.atan2(y, x)) / RADIANS;
