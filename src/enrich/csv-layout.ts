import { parseAngle } from '../geo/coordinate-text.js';
import { type SampleRow, sniffDialect } from '../table/dialect.js';
import type { Encoding } from '../table/encoding.js';
import { TableError } from '../table/limits.js';
import {
  ColumnError,
  columnIndex,
  type Columns,
  findColumns,
  holdsPoint,
  namedColumns,
} from './coordinate-columns.js';
import type { FormatOptions } from './format.js';
import { isPlainlyPoint } from './point-text.js';

export interface CsvLayout {
  delimiter: string;
  decimalMark: string;
  /** The header, or without one the first row of data. */
  first: SampleRow;
  /** One for each column. Without a header they are empty. */
  names: string[];
  columns: Columns;
  /** Columns of N or S and of E or W, if they give the signs. */
  hemispheres?: Columns;
}

/** Works out a table from its first bytes. Null if it takes more of them. */
export function findCsvLayout(
  head: Uint8Array,
  isLast: boolean,
  encoding: Encoding,
  options: FormatOptions,
): CsvLayout | null {
  const { delimiter, rows, fault } = sniffDialect(head, isLast, {
    encoding,
    delimiter: options.delimiter ?? (options.format === 'tsv' ? '\t' : undefined),
    headerScore: (cells) => firstRowScore(cells, options),
  });
  if (rows.length < 2 && !isLast && !fault) return null;
  if (rows.length === 0) throw fault ?? new TableError('The input is empty.');

  const [first] = rows;
  const data = rows.slice(options.hasHeader ? 1 : 0).map(({ cells }) => cells);
  if (options.hasHeader && isData(first.cells, options)) {
    throw new ColumnError(`Line ${first.line} looks like data. If so, add --no-header.`);
  }
  const names = options.hasHeader
    ? first.cells
    : Array<string>(Math.max(...data.map(({ length }) => length))).fill('');
  const isUnnamed = !options.hasHeader && options.lat === undefined;
  const columns = (isUnnamed && onlyPair(names, data)) || findColumns(names, data, options);
  const hemispheres = [
    { lat: columns.lat + 1, lon: columns.lon + 1 },
    ...namedColumns(names)[0],
  ].find((pair) => holdsHemispheres(data, pair));
  return {
    delimiter,
    decimalMark: decimalMarkOf(data, columns),
    first,
    names,
    columns,
    hemispheres,
  };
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

function holdsHemispheres(rows: string[][], { lat, lon }: Columns): boolean {
  const pairs = rows
    .map((row) => `${row[lat] ?? ''} ${row[lon] ?? ''}`)
    .filter((pair) => pair.trim());
  return pairs.length > 0 && pairs.every((pair) => /^[NS] [EW]$/i.test(pair));
}

const isFraction = (cell = ''): boolean => /[.,°]/.test(cell) && isAngle(cell);

const isAngle = (cell: string): boolean =>
  !Number.isNaN(parseAngle(cell, 'lat')) || !Number.isNaN(parseAngle(cell, 'lon'));

/** Tells the header, or without one the first row of data, from the title rows above it. */
function firstRowScore(cells: string[], { lat, lon, hasHeader }: FormatOptions): number {
  if (!hasHeader) return Number(cells.length > 1);
  if (lat !== undefined && lon !== undefined) {
    return Number([lat, lon].every((choice) => cells[columnIndex(cells, choice)]));
  }
  const [spelt, loose, letters, points] = namedColumns(cells).map(({ length }) => length > 0);
  // Data may say "POINT" or "Long Beach", and a title may speak of locations.
  if (cells.some((cell) => isPlainlyPoint(cell) || isFraction(cell))) return Number(spelt);
  if (spelt) return 3;
  return loose || letters ? 2 : Number(points && cells.filter(Boolean).length > 1);
}

function isData(cells: string[], { lat, lon }: FormatOptions): boolean {
  if (lat === undefined || lon === undefined) {
    const hasPoint = cells.filter(isFraction).length >= 2 || cells.some(isPlainlyPoint);
    return hasPoint && namedColumns(cells)[0].length === 0;
  }
  const columns = { lat: columnIndex(cells, lat), lon: columnIndex(cells, lon) };
  return !cells.includes(lat) && holdsPoint(cells, columns);
}

/** The coordinates tell the mark best. If they are whole numbers, the other columns may. */
function decimalMarkOf(rows: string[][], { lat, lon }: Columns): string {
  const coordinates = rows.flatMap((row) => [row[lat] ?? '', row[lon] ?? '']);
  // 1,234 may be a thousand and more.
  const others = rows.flat().filter((cell) => /^-?\d+[.,](\d{1,2}|\d{4,})$/.test(cell));
  for (const cells of [coordinates, others]) {
    const points = cells.filter((cell) => /\d\.\d/.test(cell)).length;
    const commas = cells.filter((cell) => /\d,\d/.test(cell) && !/\d\.\d/.test(cell)).length;
    if (points + commas > 0) return commas > points ? ',' : '.';
  }
  return '.';
}
