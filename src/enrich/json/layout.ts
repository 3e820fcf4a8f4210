import { CLOSE_BRACKET, OPEN_BRACE, OPEN_BRACKET } from '../../table/ascii.js';
import { textStart } from '../../table/encoding.js';
import { MAX_RECORD_BYTES, TableError } from '../../table/limits.js';
import { describe } from '../../checks/describe.js';
import { columnIndex, findColumns, nameColumns } from '../columns/coordinates.js';
import type { ReadOptions } from '../options.js';
import { JsonPath } from './paths.js';
import { type Framing, openRecords } from './records.js';
import { type JsonSample, sampleJson } from './sample.js';
import { JsonScanner } from './scanner.js';

export interface JsonLayout {
  framing: Framing;
  /** The keys that lead to the object that gets the fields. */
  target: string[];
  /** The keys that the first records have in that object. */
  taken: Set<string>;
  lat: string[];
  lon: string[];
}

const GEOMETRY = { lat: ['geometry', 'coordinates', '1'], lon: ['geometry', 'coordinates', '0'] };

/** Whether the first bytes, after any comments, start a JSON object or an array of objects. */
export function looksLikeJson(head: Uint8Array): boolean {
  const top = String.fromCharCode(...head.subarray(textStart(head), 4096));
  const code = top.replaceAll('\x1e', '').replace(/^\s*(\/[/*]|#|```).*/gm, '');
  return /^(\[\s*)?\{\s*["}]|^\[\s*\]\s*$/.test(code.trimStart());
}

/** Works out JSON from its first bytes. Null if it takes more of them. */
export function findJsonLayout(
  head: Uint8Array,
  isLast: boolean,
  options: ReadOptions,
): JsonLayout | null {
  const framing = framingOf(head, isLast);
  if (!framing) return null;
  const sample = sampleJson(openRecords(framing), head, isLast);
  const { paths, rows } = sample;
  if (rows.length === 0 && !isLast) return null;

  const names = paths.map((keys) => keys.join('.'));
  if (
    framing === 'lines' &&
    (rows.length === 0 || rows.some((row) => row[names.indexOf('type')] === 'FeatureCollection'))
  ) {
    throw new TableError('It does not start with a valid JSON object. JSON allows no comments.');
  }
  const isFeature =
    framing === 'collection' ||
    (names.includes('geometry') && rows.some((row) => row[names.indexOf('type')] === 'Feature'));
  const target = isFeature ? ['properties'] : [];
  const members = paths.filter((keys) => keys.slice(0, -1).join() === target.join());
  const layout = { framing, target, taken: new Set(members.map((keys) => keys[target.length])) };
  if (rows.length === 0) return { ...layout, ...GEOMETRY };
  if (isFeature && options.lat === undefined) {
    options.notice('Reading points from "geometry".');
    return { ...layout, ...GEOMETRY };
  }
  return { ...layout, ...coordinatePaths(sample, target, options) };
}

function framingOf(head: Uint8Array, isLast: boolean): Framing | null {
  const scanner = new JsonScanner(false);
  // A collection is scanned as one value here, and must not count as too large a record.
  scanner.bytes = head.subarray(0, MAX_RECORD_BYTES);
  scanner.at = textStart(head);
  if (scanner.take(OPEN_BRACKET)) {
    return [OPEN_BRACE, CLOSE_BRACKET].includes(scanner.peek()) ? 'document' : 'lines';
  }
  const root = new JsonPath();
  const [type, firstType] = [root.at('type'), root.at('features', '0', 'type')];
  const { line } = scanner;
  const isWhole = scanner.scan(root);
  if (scanner.text(type) === 'FeatureCollection' || scanner.text(firstType) === 'Feature') {
    return 'collection';
  }
  if (!isWhole && !isLast && scanner.at === head.length) return null;
  // A broken first line of NDJSON shows its fault on the second.
  return scanner.line > line + (isWhole ? 0 : 1) ? 'document' : 'lines';
}

function coordinatePaths(
  { paths, rows, isWhole }: JsonSample,
  target: string[],
  { lat, lon, notice }: ReadOptions,
): Pick<JsonLayout, 'lat' | 'lon'> {
  const names = paths.map((keys) => keys.join('.'));
  const fullName = (choice?: string): string | undefined => {
    if (choice === undefined || columnIndex(names, choice) >= 0) return choice;
    const member = [...target, choice].join('.');
    if (columnIndex(names, member) >= 0) return member;
    if (!isWhole) {
      notice(`The first ${rows.length} records have no ${describe(choice)}.`);
      names.push(choice);
      paths.push(choice.split('.'));
    }
    return choice;
  };
  // An array of two numbers has a known order only in a GeoJSON geometry.
  const geometries = names.flatMap((name, at) => {
    const parent = /^(.*\.|)coordinates\.0$/.exec(name)?.[1];
    const lat = names.indexOf(`${parent}coordinates.1`);
    return lat >= 0 && names.includes(`${parent}type`) ? [{ lat, lon: at }] : [];
  });
  const columns = findColumns(names, rows, { lat: fullName(lat), lon: fullName(lon) }, geometries);
  notice(`Reading ${nameColumns(names, columns)}.`);
  return { lat: paths[columns.lat], lon: paths[columns.lon] };
}
