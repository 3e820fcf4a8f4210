// Usage: node contestant.mjs plain|ours COUNT
// The places are clustered in a box the size of South Korea, with radii from 100 m to 30 km.
import { haversineDistance } from '../../dist/index.mjs';
import { DongnaeEngine } from '../../dist/places.mjs';
import { nsPerLookup, report, usedMb } from '../harness.mjs';

const [who, count] = [process.argv[2], Number(process.argv[3])];

let state = 1;
const random = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
const anywhere = () => [34.5 + 4 * random(), 126 + 3.5 * random()];

function makeCsv() {
  const centres = Array.from({ length: 200 }, anywhere);
  const rows = Array.from({ length: count }, (_, id) => {
    const spread = random() ** 2;
    const point = centres[id % centres.length].map((at) => at + spread * (random() - 0.5));
    const radiusKm = id % 500 === 0 ? 30 * random() : 0.1 + 3 * random();
    return `${id},동네 ${id},${point.map((at) => at.toFixed(7))},${radiusKm.toFixed(3)}\n`;
  });
  return Buffer.from(`dnid,dnname,dnlatitude,dnlongitude,dnradius\n${rows.join('')}`);
}

function microseconds(queryCount, query) {
  const points = Array.from({ length: queryCount }, anywhere);
  const pass = () => points.reduce((sum, [lat, lon]) => sum + query(lat, lon), 0);
  return nsPerLookup(queryCount, pass).then((ns) => ns / 1000);
}

const csv = makeCsv();
const emptyMb = await usedMb();
const start = performance.now();
const engine = DongnaeEngine.fromCSV(csv);
const loadMs = performance.now() - start;

if (who === 'plain') {
  const places = Array.from({ length: count }, (_, id) => engine.get(id));
  function where(lat, lon) {
    let least = Infinity;
    for (const { dnlatitude, dnlongitude, dnradius } of places) {
      least = Math.min(least, haversineDistance(lat, lon, dnlatitude, dnlongitude) - dnradius);
    }
    return least;
  }
  report({ where: await microseconds(Math.ceil(1e6 / count), where) });
} else {
  report({
    loadMs,
    retainedMb: (await usedMb()) - emptyMb,
    where: await microseconds(10_000, (lat, lon) => engine.where(lat, lon).distance),
    nearest: await microseconds(2000, (lat, lon) => engine.nearest(lat, lon, 10)[9].distance),
    search: await microseconds(2, () => engine.search('동네 123').score),
  });
}
