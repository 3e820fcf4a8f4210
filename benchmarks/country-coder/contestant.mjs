// Usage: contestant.mjs MODULE [FILE], where the file holds the points to ask about.
// Without a file it stops at the first answer.
import { readFileSync } from 'node:fs';
import { nsPerLookup, report, usedMb } from '../harness.mjs';

const [module, file] = process.argv.slice(2);
const points = file && JSON.parse(readFileSync(file, 'utf8'));
const beforeMb = points && (await usedMb());

const start = performance.now();
const coder = await import(module);
if (coder.iso1A2Code([8.2, 49]) !== 'DE') throw new Error('The first answer is wrong.');
const firstAnswerMs = performance.now() - start;

function countCodes() {
  let count = 0;
  for (const point of points) if (coder.iso1A2Code(point)) count++;
  return count;
}

const timeOf = (queries, answer) =>
  nsPerLookup(queries.length, () => queries.reduce((sum, query) => sum + answer(query).length, 0));

async function measureLookups() {
  const passStart = performance.now();
  countCodes();
  const firstPassNs = ((performance.now() - passStart) * 1e6) / points.length;
  const codeNs = await nsPerLookup(points.length, countCodes);
  const memoryMb = (await usedMb()) - beforeMb;

  const some = points.slice(0, 10_000);
  const boxes = some.slice(0, 2000).map(([lon, lat]) => [lon, lat, lon + 1, lat + 1]);
  const names = coder.borders.features.map(({ properties }) => properties.nameEn);
  return {
    firstPassNs,
    codeNs,
    memoryMb,
    territoryNs: await timeOf(some, (at) => coder.iso1A2Code(at, { level: 'territory' }) ?? ''),
    boxNs: await timeOf(boxes, coder.featuresContaining),
    nameNs: await timeOf(names, coder.wikidataQID),
  };
}

report(points ? await measureLookups() : { firstAnswerMs });
