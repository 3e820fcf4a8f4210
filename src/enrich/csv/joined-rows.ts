import { isFraction } from '../columns/coordinates.js';
import type { Columns } from '../columns/names.js';
import { isPlainlyPoint } from '../columns/point-text.js';

/**
 * Whether a row that spans lines has other rows inside its quotes, as when one cell starts with a
 * quote and another, lines later, ends in inches. That shows as a line with a point of its own.
 */
export function hasSwallowedRows(
  text: string,
  delimiter: string,
  { lat, lon }: Columns,
  own: string[],
): boolean {
  const lines = text.split(/[\r\n]+/).map((line) => line.split(delimiter, Math.max(lat, lon) + 1));
  const points = lines
    .map((cells) =>
      [cells[lat] ?? '', cells[lon] ?? ''].map((cell) => cell.replaceAll('"', '').trim()),
    )
    .filter((cells) => (lat === lon ? isPlainlyPoint(cells[0]) : cells.every(isFraction)));
  return points.length > 1 || points.some((cells) => cells[0] !== own[0] || cells[1] !== own[1]);
}
