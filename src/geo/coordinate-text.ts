// Coordinates as people type them: 48.8566, −2,35, 2.35 E, N 48 51.4, 48°51'24"N.
import type { LatLon } from './coordinates.js';

export type Axis = 'lat' | 'lon';

interface Angle {
  degrees: number;
  /** Set if the text names a hemisphere. */
  axis?: Axis;
}

/** Longer than any pair of coordinates. It also bounds the time that the patterns take. */
const MAX_LENGTH = 120;

const NUMBER = String.raw`(\d+(?:\.\d*|,\d+)?|[.,]\d+)`;
const SCIENTIFIC = /^[+-]?\d+(?:[.,]\d*)?E[+-]?\d+$/;
const ANGLE = /* @__PURE__ */ new RegExp(
  `^([NSEW])? ?([+-])? ?${NUMBER}` +
    `(?:(?: ?[°D:] ?| )${NUMBER}(?:(?: ?[':] ?| )${NUMBER} ?"?| ?')?| ?°)? ?([NSEW])?$`,
);

const tidy = (text: string): string =>
  text
    // Text copied from a web page carries invisible marks, and East Asian text wide digits.
    .replace(/\p{Cf}/gu, '')
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .trim()
    .replace(/\s+/g, ' ')
    .replace(/[−–‐‑]/g, '-')
    .replace(/[º˚]/g, '°')
    .replace(/[′’‘´]/g, "'")
    .replace(/[″”“]|''/g, '"')
    .toUpperCase();

const toNumber = (text: string): number => Number(text.replace(',', '.'));

function readAngle(text: string): Angle | null {
  if (SCIENTIFIC.test(text)) return { degrees: toNumber(text) };
  const match: (string | undefined)[] | null = ANGLE.exec(text);
  if (!match) return null;
  const [, before, sign, degrees, minutes, seconds, after] = match;
  const parts = [degrees, minutes, seconds].filter((part) => part !== undefined);
  const hemisphere = before ?? after;
  const values = parts.map(toNumber);

  const hasEarlyFraction = parts.slice(0, -1).some((part) => /[.,]/.test(part));
  // Bare numbers in a row, such as "48 2", are more likely a pair than degrees and minutes.
  const isUnmarked = parts.length > 1 && !hemisphere && !/[°D:]/.test(text);
  const isContradictory = (before && after) || (sign === '-' && /[NE]/.test(hemisphere ?? ''));
  if (hasEarlyFraction || isUnmarked || isContradictory) return null;
  if (values.slice(1).some((value) => value > 60)) return null;

  const size = values.reduce((sum, value, at) => sum + value / 60 ** at, 0);
  return {
    degrees: sign === '-' || hemisphere === 'S' || hemisphere === 'W' ? -size : size,
    axis: hemisphere === undefined ? undefined : /[NS]/.test(hemisphere) ? 'lat' : 'lon',
  };
}

/** The degrees in a text, or NaN if it is unreadable or names a hemisphere of the other axis. */
export function parseAngle(text: string, axis: Axis): number {
  const angle = text.length > MAX_LENGTH ? null : readAngle(tidy(text));
  return angle && (angle.axis ?? axis) === axis ? angle.degrees : NaN;
}

/**
 * The two coordinates in a text, latitude first unless hemispheres say otherwise. Null if it can
 * be read in no way, or in several. The range is not checked.
 */
export function parseLatLon(text: string): LatLon | null {
  if (text.length > MAX_LENGTH) return null;
  const pair = tidy(text).replace(/^[([] ?(.*?) ?[)\]]$/, '$1');
  // The clearest separator that gives a reading decides.
  for (const separator of [/ ?[;/] ?/g, / ?, /g, / /g, / ?,/g, /(?<=[NSEW])|(?=[NSEW])/g]) {
    const readings = [...pair.matchAll(separator)].flatMap(({ index, 0: gap }) => {
      const first = readAngle(pair.slice(0, index));
      const second = readAngle(pair.slice(index + gap.length));
      return first && second && (!first.axis || first.axis !== second.axis)
        ? [[first, second]]
        : [];
    });
    const marked = readings.filter((angles) => angles.every(({ axis }) => axis));
    const best = marked.length > 0 ? marked : readings;
    if (best.length > 1) return null;
    if (best.length === 1) {
      const [first, second] = best[0];
      const isSwapped = first.axis === 'lon' || second.axis === 'lat';
      return isSwapped ? [second.degrees, first.degrees] : [first.degrees, second.degrees];
    }
  }
  return null;
}
