export const rectangle = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
  [west, south],
];

/** A closed ring whose vertex `at` lies `radiusOf(at)` degrees from the centre. */
export function star(lon, lat, count, radiusOf) {
  const ring = Array.from({ length: count }, (_, at) => {
    const [angle, radius] = [(2 * Math.PI * at) / count, radiusOf(at)];
    return [lon + radius * Math.cos(angle), lat + radius * Math.sin(angle)];
  });
  return [...ring, ring[0]];
}

export const polygon = (name, ...rings) => ({
  type: 'Feature',
  properties: { name },
  geometry: { type: 'Polygon', coordinates: rings },
});

export const multiPolygon = (name, ...polygons) => ({
  type: 'Feature',
  properties: { name },
  geometry: { type: 'MultiPolygon', coordinates: polygons },
});

export const names = (answers) => answers.map(({ name }) => name);
