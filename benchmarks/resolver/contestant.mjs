// Usage: node contestant.mjs probabilities|calls|once
import { createResolverSync, getLoader, resolve } from '../../dist/index.mjs';
import { median, nsPerLookup, report, usedMb } from '../harness.mjs';

let state = 1;
const random = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;

/** Points on land whose result passes a test. They are picked with other data, to stay unseen. */
function pointsWhere(count, isWanted) {
  const lite = createResolverSync({ dataset: 'lite' });
  const points = [];
  while (points.length < count) {
    const point = [115 * random() - 50, 358 * random() - 179];
    const result = lite.resolve(...point);
    if (result.iso2 && isWanted(result.borderDistanceKm ?? Infinity)) points.push(point);
  }
  return points;
}

async function millisecondsOf(action) {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

function probabilities() {
  const resolver = createResolverSync();
  return [100, 5000, 100_000].map((meters) => {
    const points = pointsWhere(300, (km) => km < Math.min(meters / 1000, 11));
    const [first, again] = [0, 1].map(() =>
      points.map(([lat, lon]) => {
        const start = performance.now();
        resolver.probabilities(lat, lon, meters);
        return 1000 * (performance.now() - start);
      }),
    );
    return [`${meters} m, by a border`, median(first), median(again)];
  });
}

async function calls() {
  const usual = createResolverSync();
  const indian = createResolverSync({ worldview: 'IN', locale: 'hi' });
  const isInOneZone = ([lat, lon]) =>
    [-0.02, 0.02].every((north) =>
      [-0.02, 0.02].every(
        (east) => usual.timezone(lat + north, lon + east) === usual.timezone(lat, lon),
      ),
    );
  const points = pointsWhere(20_000, (km) => km === Infinity).filter(isInOneZone);
  const timeOf = (call) =>
    nsPerLookup(points.length, () => points.reduce((sum, p, at) => sum + call(p[0], p[1], at), 0));

  const when = (at) => Date.UTC(2026, 0) + at * 1_500_000;
  const formats = {};
  function plainOffset(lat, lon, at) {
    const timeZone = usual.timezone(lat, lon);
    formats[timeZone] ??= new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
    return formats[timeZone].format(when(at)).length;
  }

  const lookup = ['resolve', await timeOf((lat, lon) => usual.resolve(lat, lon).confidence)];
  const rows = [
    [
      'probabilities, 20 m, far from any line',
      await timeOf((lat, lon) => usual.probabilities(lat, lon, 20).length),
      ...lookup,
    ],
    [
      'resolve with worldview and locale',
      await timeOf((lat, lon) => indian.resolve(lat, lon).confidence),
      ...lookup,
    ],
    [
      'utcOffset',
      await timeOf((lat, lon, at) => usual.utcOffset(lat, lon, when(at))),
      'an Intl call',
      await timeOf(plainOffset),
    ],
  ];
  return rows.map((row) => [...row, row[1] / row[3]]);
}

async function once() {
  await getLoader().load();
  const rows = [
    ['making a resolver, ms', await millisecondsOf(createResolverSync)],
    ['the first English name, ms', await millisecondsOf(() => resolve('Germany'))],
    ['the first foreign name, ms', await millisecondsOf(() => resolve('Allemagne'))],
  ];
  const dataset = 'natural-earth';
  createResolverSync({ dataset }).resolveMany([48], [2]);
  const before = await usedMb();
  for (let count = 1; count <= 250; count++) {
    createResolverSync({ dataset, countries: new Array(count).fill('FR') }).resolveMany([48], [2]);
    createResolverSync({ dataset, excludeCountries: new Array(count).fill('FR') }).resolveMany(
      [],
      [],
    );
  }
  return [...rows, ['500 filters of natural-earth, MB kept', (await usedMb()) - before]];
}

report({ rows: await { probabilities, calls, once }[process.argv[2]]() });
