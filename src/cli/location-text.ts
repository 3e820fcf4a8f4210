import { parseAngle, parseLatLon } from '../geo/coordinate-text.js';
import type { LatLon } from '../geo/coordinates.js';
import { describe } from '../checks/describe.js';
import { UsageError } from './arguments.js';

/** A point, or a name or a code, from one or more arguments. */
export function readLocation(words: readonly string[]): LatLon | string {
  const text = words.join(' ');
  // Two arguments are two coordinates, even if a space would not tell that.
  const point = (words.length === 2 ? parseLatLon(words.join(';')) : null) ?? parseLatLon(text);
  if (point) return point;
  if (/^\d{1,3}$/.test(text) || !/\d/.test(text)) return text;
  if (words.length === 1 && !Number.isNaN(parseAngle(text, 'lat'))) {
    throw new UsageError(`${describe(text)} is one coordinate. Give a latitude and a longitude.`);
  }
  throw new UsageError(
    `Cannot read ${describe(text)} as a point. Write it as 40.7128,-74.006 or 48°51'N 2°21'E.`,
  );
}
