// Tells the header of a table from the title rows above it and the data below.
import { findHeaderRow } from '../../table/header-row.js';
import { TableError } from '../../table/limits.js';
import type { ReadOptions } from '../options.js';
import { ColumnError, columnIndex, holdsPoint, isFraction, namedColumns } from './coordinates.js';
import { isPlainlyPoint } from './point-text.js';

interface TextRow {
  cells: string[];
  line: number;
}

export interface TableTop<Row extends TextRow> {
  /** The header, or without one the first row of data. */
  first: Row;
  /** One for each column. Without a header they are empty. */
  names: string[];
  /** The rows of data. */
  sample: string[][];
}

/** Splits the first rows that are not empty into title rows, which it drops, names and data. */
export function findTableTop<Row extends TextRow>(
  rows: Row[],
  options: ReadOptions,
): TableTop<Row> {
  if (rows.length === 0) throw new TableError('The input is empty.');
  const cells = rows.map((row) => row.cells);
  const { at } = findHeaderRow(cells, (row) => headerScore(row, options));
  const first = rows[at];
  if (!options.hasHeader) {
    const sample = cells.slice(at);
    const width = Math.max(...sample.map(({ length }) => length));
    return { first, names: Array<string>(width).fill(''), sample };
  }
  if (isData(first.cells, options)) {
    throw new ColumnError(
      `${options.tally.unit === 'row' ? 'Row' : 'Line'} ${first.line} looks like data. If so, add --no-header.`,
    );
  }
  return { first, names: first.cells, sample: cells.slice(at + 1) };
}

/** How much a row looks like the header, or without one like the first row of data. */
export function headerScore(cells: string[], { lat, lon, hasHeader }: ReadOptions): number {
  if (!hasHeader) return Number(cells.length > 1);
  if (lat !== undefined && lon !== undefined) {
    return Number([lat, lon].every((choice) => cells[columnIndex(cells, choice)]));
  }
  const [named, loose, letters, points] = namedColumns(cells).map(({ length }) => length > 0);
  // Data may say "POINT" or "Long Beach", and a title may speak of locations.
  if (cells.some((cell) => isPlainlyPoint(cell) || isFraction(cell))) return Number(named);
  if (named) return 3;
  return loose || letters ? 2 : Number(points && cells.filter(Boolean).length > 1);
}

function isData(cells: string[], { lat, lon }: ReadOptions): boolean {
  if (lat === undefined || lon === undefined) {
    const hasPoint = cells.filter(isFraction).length >= 2 || cells.some(isPlainlyPoint);
    return hasPoint && namedColumns(cells)[0].length === 0;
  }
  const columns = { lat: columnIndex(cells, lat), lon: columnIndex(cells, lon) };
  return !cells.includes(lat) && holdsPoint(cells, columns);
}
