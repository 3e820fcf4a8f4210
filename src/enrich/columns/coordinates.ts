import { parseAngle } from '../../geo/coordinate-text.js';
import { TableError } from '../../table/limits.js';
import type { ReadOptions } from '../options.js';
import { describe } from '../../checks/describe.js';
import {
  isLonFirstName,
  isPointName,
  nameKey,
  type Stemmer,
  anyWithAxisWord,
  withoutAxisLetter,
  withoutAxisName,
} from './names.js';
import { isPlainlyPoint, parsePoint } from './point-text.js';

/** Positions among the columns. They are equal if one column holds the whole point. */
export interface Columns {
  lat: number;
  lon: number;
}

/** The input is sound, but the user must say where its coordinates are. */
export class ColumnError extends TableError {}

const MAX_LISTED = 20;
const REMEDY = 'Choose with --lat and --lon, or with --point.';

/** The pairs of columns that the names suggest, in groups from the most telling names down. */
export function namedColumns(names: string[]): Columns[][] {
  const points = names.flatMap((name, at) => (isPointName(name) ? [{ lat: at, lon: at }] : []));
  return [
    pairsBy(withoutAxisName, names),
    pairsBy(anyWithAxisWord, names),
    pairsBy(withoutAxisLetter, names),
    points,
  ];
}

function pairsBy(stemsOf: Stemmer, names: string[]): Columns[] {
  const lons = new Map<string, number[]>();
  names.forEach((name, lon) => {
    for (const stem of stemsOf(name, 'lon')) {
      lons.set(stem, [...(lons.get(stem) ?? []), lon].slice(0, MAX_LISTED));
    }
  });
  return names.flatMap((name, lat) =>
    stemsOf(name, 'lat')
      .flatMap((stem) => lons.get(stem) ?? [])
      .filter((lon) => lon !== lat)
      .map((lon) => ({ lat, lon })),
  );
}

/** The column that the user means, or -1. A name wins over a number. */
export function columnIndex(names: string[], choice: string): number {
  if (names.includes(choice)) return names.indexOf(choice);
  if (/^\d+$/.test(choice)) return Number(choice) <= names.length ? Number(choice) - 1 : -1;
  const key = nameKey(choice);
  return key === '' ? -1 : names.findIndex((name) => nameKey(name) === key);
}

/** Finds the coordinates from the names, some rows, and any pairs that the format suggests. */
export function findColumns(
  names: string[],
  rows: string[][],
  choice: Pick<ReadOptions, 'lat' | 'lon'>,
  suggested: Columns[] = [],
): Columns {
  if (choice.lat !== undefined && choice.lon !== undefined) {
    const [lat, lon] = [choice.lat, choice.lon].map((wanted) => {
      const at = columnIndex(names, wanted);
      if (at >= 0) return at;
      throw new ColumnError(`There is no column ${describe(wanted)}. ${listColumns(names)}`);
    });
    return { lat, lon };
  }

  const pair = names.some(Boolean) ? null : onlyPair(names, rows);
  if (pair) return pair;
  const unnamed = names.flatMap((_, at) =>
    rows.some((row) => isPlainlyPoint(row[at] ?? '')) ? [{ lat: at, lon: at }] : [],
  );
  const groups = [...namedColumns(names), suggested, unnamed];
  const isReadable = (columns: Columns): boolean => rows.some((row) => holdsPoint(row, columns));
  const isBlank = ({ lat, lon }: Columns): boolean => rows.every((row) => !row[lat] && !row[lon]);
  const plausible = (group: Columns[]): Columns[] =>
    group.filter((columns) => isReadable(columns) || isBlank(columns));
  // If no values help, the names decide, and the summary tells what is wrong with the rows.
  const found =
    groups.map(plausible).find((group) => group.some(isReadable)) ??
    groups.slice(0, 3).find((group) => group.length > 0) ??
    plausible(groups[3]);

  if (found.length === 1) return found[0];
  if (found.length === 0) {
    throw new ColumnError(`Found no latitude and longitude. ${listColumns(names)} ${REMEDY}`);
  }
  const list = found.slice(0, MAX_LISTED).map((columns) => `\n  ${nameColumns(names, columns)}`);
  throw new ColumnError(`The coordinates could be any of these:${list.join('')}\n${REMEDY}`);
}

/** Whether a row has degrees in those columns, even if they are swapped or run to 360. */
export function holdsPoint(row: string[], { lat, lon }: Columns): boolean {
  const point =
    lat === lon
      ? parsePoint(row[lat] ?? '', false)
      : [parseAngle(row[lat] ?? '', 'lat'), parseAngle(row[lon] ?? '', 'lon')];
  return point.every((degrees) => Math.abs(degrees) <= 360);
}

/** The columns in words, for the user to check. */
export function nameColumns(names: string[], { lat, lon }: Columns): string {
  const name = (at: number): string => (names[at] ? describe(names[at]) : `column ${at + 1}`);
  if (lat !== lon) return `latitude from ${name(lat)} and longitude from ${name(lon)}`;
  const order = isLonFirstName(names[lat]) ? 'lon,lat' : 'lat,lon';
  return `points ("${order}" or WKT) from ${name(lat)}`;
}

function listColumns(names: string[]): string {
  if (!names.some(Boolean)) return `The number of columns is ${names.length}.`;
  const listed = names.slice(0, MAX_LISTED).map(describe).join(', ');
  return `The columns are ${listed}${names.length > MAX_LISTED ? ' and more' : ''}.`;
}

/** With no names to go by: the only two columns, or the only two of decimals, latitude first. */
function onlyPair(names: string[], rows: string[][]): Columns | null {
  const decimals = [...names.keys()].filter((at) => rows.some((row) => isFraction(row[at])));
  const pair = names.length === 2 && decimals.length === 0 ? [0, 1] : decimals;
  const [lat, lon] = pair;
  return pair.length === 2 && rows.some((row) => holdsPoint(row, { lat, lon }))
    ? { lat, lon }
    : null;
}

export const isFraction = (cell = ''): boolean => /[.,°]/.test(cell) && isAngle(cell);

const isAngle = (cell: string): boolean =>
  !Number.isNaN(parseAngle(cell, 'lat')) || !Number.isNaN(parseAngle(cell, 'lon'));
