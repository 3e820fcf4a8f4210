import type { Feature, FeatureCollection, MultiPolygon, Polygon, Position } from 'geojson';
import { KM_PER_DEGREE, RADIANS } from '../../src/geo/sphere.js';

export type Area<Properties> = Feature<Polygon | MultiPolygon, Properties>;
export type Areas<Properties> = FeatureCollection<Polygon | MultiPolygon, Properties>;

export const collection = <P>(features: Area<P>[]): Areas<P> => ({
  type: 'FeatureCollection',
  features,
});

export const area = <P>(coordinates: Position[][][], properties: P): Area<P> => ({
  type: 'Feature',
  properties,
  geometry: { type: 'MultiPolygon', coordinates },
});

export const polygonsOf = ({ geometry }: Area<unknown>): Position[][][] =>
  geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates;

/** A closed ring from "lat lon, lat lon, ...". */
export function ring(text: string): Position[] {
  const positions = text.split(',').map((pair) => pair.trim().split(' ').map(Number).reverse());
  return [...positions, positions[0]];
}

export const box = (south: number, west: number, north: number, east: number): Position[] => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
  [west, south],
];

const TERRITORIAL_SEA_KM = 22.2;

/** A circle around an island of the given radius and its territorial sea. */
export function island(lat: number, lon: number, radiusKm: number): Position[] {
  const degrees = (radiusKm + TERRITORIAL_SEA_KM) / KM_PER_DEGREE;
  return Array.from({ length: 73 }, (_, step) => {
    const angle = (step % 72) * 5 * RADIANS;
    const east = (degrees * Math.cos(angle)) / Math.cos(lat * RADIANS);
    return [lon + east, lat + degrees * Math.sin(angle)];
  });
}
