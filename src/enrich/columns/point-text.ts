import { parseAngle, parseLatLon } from '../../geo/coordinate-text.js';
import type { LatLon } from '../../geo/coordinates.js';

const MAX_LENGTH = 200;
const WKT_POINT = /^(?:SRID=\d+; ?)?POINT ?(?:ZM?|M)? ?\( ?(\S+) (\S+?)(?: \S+?){0,2} ?\)$/i;

const wktPoint = (text: string): RegExpExecArray | null =>
  text.length > MAX_LENGTH ? null : WKT_POINT.exec(text.trim().replace(/\s+/g, ' '));

/** Whether a text can be nothing but a point. "48,2" could be a number. */
export const isPlainlyPoint = (text: string): boolean =>
  wktPoint(text) !== null || /^[([]?-?\d{1,3}\.\d+, ?-?\d{1,3}\.\d+[)\]]?$/.test(text);

/** The point in one cell: a WKT POINT or a pair. NaN where it is unreadable. */
export function parsePoint(text: string, isLonFirst: boolean): LatLon {
  const wkt = wktPoint(text);
  if (wkt) return [parseAngle(wkt[2], 'lat'), parseAngle(wkt[1], 'lon')];
  const pair = parseLatLon(text) ?? [NaN, NaN];
  return isLonFirst && !/[NSW]/i.test(text) ? [pair[1], pair[0]] : pair;
}
