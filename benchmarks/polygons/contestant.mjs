// Usage: contestant.mjs LIBRARY FILE, where the file holds { features, points }.
import { readFileSync } from 'node:fs';
import { nsPerLookup, report, usedMb } from '../harness.mjs';

/** Each gives a function from features to a function from a point to properties. */
const LIBRARIES = {
  async 'geo-intel-offline'() {
    const { WhichPolygon } = await import('../../dist/polygons.mjs');
    return (features) => {
      const index = new WhichPolygon(features);
      return (point) => index.query(point[0], point[1]);
    };
  },
  async 'which-polygon'() {
    const { default: whichPolygon } = await import('which-polygon');
    return (features) => whichPolygon({ type: 'FeatureCollection', features });
  },
};

const [library, file] = process.argv.slice(2);
const build = await LIBRARIES[library]();
const input = JSON.parse(readFileSync(file, 'utf8'));
const { points } = input;
const withInputMb = await usedMb();

const start = performance.now();
const query = build(input.features);
query(points[0]);
const built = performance.now();

function countHits() {
  let hits = 0;
  for (const point of points) if (query(point)) hits++;
  return hits;
}
const hits = countHits();
const firstPassNs = ((performance.now() - built) * 1e6) / points.length;
const ns = await nsPerLookup(points.length, countHits);
const addedMb = (await usedMb()) - withInputMb;

// Reading the input here keeps it, so that its memory counts for neither library.
report({ buildMs: built - start, firstPassNs, ns, addedMb, hits, count: input.features.length });
