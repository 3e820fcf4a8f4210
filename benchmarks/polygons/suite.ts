import { figure, printTable, runIsolated } from '../harness.mjs';
import { withJsonFile } from './json-file.js';
import * as shapes from './shapes.js';

const CONTESTANT = new URL('contestant.mjs', import.meta.url);
const LIBRARIES = ['geo-intel-offline', 'which-polygon'];
const FIGURES = {
  buildMs: 'Build and first answer, ms',
  firstPassNs: 'First pass, ns a query',
  ns: 'Later passes, ns a query',
  addedMb: 'Memory added, MB',
};

type Case = [name: string, make: () => shapes.Shape];

const sized = (name: string, make: (count: number) => shapes.Shape, counts: number[]): Case[] =>
  counts.map((count) => [`${figure(count)} ${name}`, () => make(count)]);

const USUAL: Case[] = [
  ['Subdivisions, asked at towns', shapes.subdivisionsAtTowns],
  ['Subdivisions, asked anywhere', shapes.subdivisionsAnywhere],
  ...sized('buildings', shapes.buildings, [25_000, 100_000, 400_000]),
];

/** which-polygon takes milliseconds a query on these, so they only show how our own costs grow. */
const HARD: Case[] = [
  ...sized('nested', shapes.nested, [2500, 10_000]),
  ...sized('identical', shapes.identical, [2500, 10_000]),
  ...sized('overlapping at random', shapes.overlapping, [2500, 10_000]),
  ...sized('slivers in a fan', shapes.fan, [10_000, 40_000]),
  ...sized('vertices in one ring', shapes.ring, [250_000, 1_000_000]),
];

/** The figures of each library on one shape. */
function measure(
  { features, point }: shapes.Shape,
  queries: number,
  libraries: string[],
): Record<string, number>[] {
  const points = Array.from({ length: queries }, point);
  return withJsonFile({ features, points }, (file) =>
    libraries.map((library) => runIsolated(CONTESTANT, [library, file])),
  );
}

export function run(): void {
  const keys = Object.keys(FIGURES);
  printTable(`WhichPolygon on 100,000 points: ${LIBRARIES.join(' / ')}`, [
    ['Polygons', ...Object.values(FIGURES), 'Times as fast, later passes'],
    ...USUAL.map(([name, make]) => {
      const [ours, peer] = measure(make(), 100_000, LIBRARIES);
      if (ours.hits !== peer.hits) throw new Error(`The libraries disagree on ${name}.`);
      const pairs = keys.map((key) => `${figure(ours[key])} / ${figure(peer[key])}`);
      return [name, ...pairs, peer.ns / ours.ns];
    }),
  ]);

  printTable('WhichPolygon on hard shapes, 5,000 points', [
    ['Polygons', ...Object.values(FIGURES)],
    ...HARD.map(([name, make]) => {
      const [ours] = measure(make(), 5000, LIBRARIES.slice(0, 1));
      return [name, ...keys.map((key) => ours[key])];
    }),
  ]);
}
