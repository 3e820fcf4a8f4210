import { describe } from '../checks/describe.js';

/** Degrees north and east, latitude first. */
export type LatLon = [lat: number, lon: number];

export const isCoordinate = (lat: unknown, lon: unknown): boolean =>
  typeof lat === 'number' && typeof lon === 'number' && Math.abs(lat) <= 90 && Math.abs(lon) <= 180;

/** Throws unless the values are a latitude and a longitude. */
export function checkCoordinate(lat: unknown, lon: unknown): void {
  if (!isCoordinate(lat, lon)) throw coordinateError(lat, lon);
}

/** Throws unless the value is a `[lat, lon]` pair. `role` names it in the message. */
export function checkLatLon(value: unknown, role: string): asserts value is LatLon {
  if (!Array.isArray(value) || value.length < 2) {
    throw new TypeError(`${role} must be [latitude, longitude], got ${describe(value)}.`);
  }
  checkCoordinate(value[0], value[1]);
}

function coordinateError(lat: unknown, lon: unknown): Error {
  if (typeof lat !== 'number') return typeError('Latitude', lat);
  if (typeof lon !== 'number') return typeError('Longitude', lon);

  const isLatBad = !(Math.abs(lat) <= 90);
  const value = isLatBad ? lat : lon;
  const rule = isLatBad
    ? 'Latitude must be between -90 and 90'
    : 'Longitude must be between -180 and 180';
  let cause = 'Coordinates must be in degrees, not in projected metres.';
  if (!Number.isFinite(value)) {
    cause = 'It may come from an empty field or a failed calculation.';
  } else if (isLatBad && isCoordinate(lon, lat)) {
    cause = 'Latitude and longitude look swapped.';
  } else if (!isLatBad) {
    cause = 'If it comes from a wrapped map or a 0-360 grid, pass it through wrapLongitude().';
  }
  return new RangeError(`${rule}, got ${value}. ${cause}`);
}

function typeError(name: string, value: unknown): TypeError {
  const hint = typeof value === 'string' ? ' Convert text with Number() first.' : '';
  return new TypeError(`${name} must be a number, got ${describe(value)}.${hint}`);
}

/** Brings a longitude from a wrapped map or a 0-360 grid into -180 to 180. */
export function wrapLongitude(lon: number): number {
  if (!Number.isFinite(lon)) throw coordinateError(0, lon);
  if (Math.abs(lon) <= 180) return lon;
  const rest = lon % 360;
  return Math.abs(rest) <= 180 ? rest + 0 : rest - 360 * Math.sign(rest);
}
