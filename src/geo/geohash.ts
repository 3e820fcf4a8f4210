import { describe } from '../checks/describe.js';
import type { Box } from './box.js';
import { checkCoordinate, wrapLongitude } from './coordinates.js';

/** The length of a geohash unless another is asked for: cells of about 1.2 by 0.6 km. */
export const GEOHASH_PRECISION = 6;

const ALPHABET = '0123456789bcdefghjkmnpqrstuvwxyz';
/** A longer geohash is finer than a 64-bit number. */
const MAX_PRECISION = 20;

/** A geohash cell: its centre, and its limits as `[min, max]`. */
export interface GeohashCell {
  lat: number;
  lon: number;
  latRange: [number, number];
  lonRange: [number, number];
}

/** Halves the world once for each bit, longitude first. */
function bisect(
  bits: number,
  isUpper: (middle: number, isLon: boolean, bit: number) => boolean,
): GeohashCell {
  const latRange: [number, number] = [-90, 90];
  const lonRange: [number, number] = [-180, 180];
  for (let bit = 0; bit < bits; bit++) {
    const range = bit % 2 === 0 ? lonRange : latRange;
    const middle = (range[0] + range[1]) / 2;
    range[isUpper(middle, bit % 2 === 0, bit) ? 0 : 1] = middle;
  }
  return {
    lat: (latRange[0] + latRange[1]) / 2,
    lon: (lonRange[0] + lonRange[1]) / 2,
    latRange,
    lonRange,
  };
}

/** The geohash of a point. A cell holds its south and west edges. */
export function encode(lat: number, lon: number, precision: number = GEOHASH_PRECISION): string {
  checkCoordinate(lat, lon);
  if (!Number.isInteger(precision) || precision < 1 || precision > MAX_PRECISION) {
    throw new RangeError(
      `Geohash precision must be an integer from 1 to ${MAX_PRECISION}, got ${describe(precision)}.`,
    );
  }
  let hash = '';
  let digit = 0;
  bisect(5 * precision, (middle, isLon, bit) => {
    const isUpper = (isLon ? lon : lat) >= middle;
    digit = ((digit << 1) | Number(isUpper)) & 31;
    if (bit % 5 === 4) hash += ALPHABET[digit];
    return isUpper;
  });
  return hash;
}

/** The cell of a geohash, in either case. */
export function decode(hash: string): GeohashCell {
  if (typeof hash !== 'string')
    throw new TypeError(`A geohash must be text, got ${describe(hash)}.`);
  if (hash.length > MAX_PRECISION || !/^[\db-hjkmnp-z]+$/i.test(hash)) {
    throw new RangeError(
      `Invalid geohash: ${describe(hash)}. It takes 1 to ${MAX_PRECISION} of the characters ${ALPHABET}.`,
    );
  }
  const digits = [...hash.toLowerCase()].map((character) => ALPHABET.indexOf(character));
  return bisect(
    5 * hash.length,
    (_, __, bit) => (digits[Math.floor(bit / 5)] & (16 >> (bit % 5))) !== 0,
  );
}

/** The geohashes around one, clockwise from north: eight, or five beside a pole. */
export function getNeighbors(hash: string): string[] {
  const { lat, lon, latRange, lonRange } = decode(hash);
  const rows = [1, 1, 0, -1, -1, -1, 0, 1];
  const columns = [0, 1, 1, 1, 0, -1, -1, -1];
  return rows.flatMap((row, at) => {
    const nextLat = lat + row * (latRange[1] - latRange[0]);
    const nextLon = wrapLongitude(lon + columns[at] * (lonRange[1] - lonRange[0]));
    return Math.abs(nextLat) > 90 ? [] : encode(nextLat, nextLon, hash.length);
  });
}

export function geohashBox(hash: string): Box {
  const { latRange, lonRange } = decode(hash);
  return { west: lonRange[0], south: latRange[0], east: lonRange[1], north: latRange[1] };
}
