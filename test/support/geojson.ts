/** An unclosed, anticlockwise ring of `[lon, lat]`. */
export const rectangle = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
];

export const feature = (properties, ...polygons) => ({
  type: 'Feature',
  properties,
  geometry:
    polygons.length === 1
      ? { type: 'Polygon', coordinates: polygons[0] }
      : { type: 'MultiPolygon', coordinates: polygons },
});

export const collection = (...features) => ({ type: 'FeatureCollection', features });
