import { type GeoName, readGeoNames } from '../scripts/data/geonames.js';

/** South, west, north and east of areas where GeoNames and ISO 3166 differ on purpose. */
const DISPUTED_BOXES = [
  [44.3, 32.4, 46.25, 36.7],
  [31.2, 34.2, 33.4, 35.95],
  [42, 39.9, 43.6, 44.6],
  [34.5, 32.2, 35.8, 34.7],
  [20.7, -17.2, 27.7, -8.6],
  [32.2, 72.5, 37.1, 80.4],
];

/** The GeoNames places that accuracy and speed are measured on. */
export const referencePlaces = (): GeoName[] =>
  readGeoNames().filter(({ lat, lon }) =>
    DISPUTED_BOXES.every(
      ([south, west, north, east]) => lat < south || lat > north || lon < west || lon > east,
    ),
  );
