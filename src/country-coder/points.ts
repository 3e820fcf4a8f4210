import { borderIndex, type Part } from './border-index.js';

interface GeoJsonPoint {
  coordinates?: ArrayLike<unknown>;
  geometry?: GeoJsonPoint | null;
}

export const isLocation = (query: unknown): query is object =>
  typeof query === 'object' && query !== null;

/** The polygon at a position, a GeoJSON point or a feature of one. Other objects are nowhere. */
export function partAt(location: GeoJsonPoint): Part | undefined {
  const position = Array.isArray(location)
    ? location
    : (location.coordinates ?? location.geometry?.coordinates);
  if (!position) return undefined;

  // As in country-coder, numbers may come as text, and no region holds 180° east or 90° north.
  const lon = Number(position[0]);
  const lat = Number(position[1]);
  if (!(lon >= -180 && lon < 180 && lat >= -90 && lat < 90)) return undefined;

  const { cells, parts } = borderIndex();
  const polygon = cells.find(lat, lon);
  return polygon === 0 ? undefined : parts[polygon - 1];
}
