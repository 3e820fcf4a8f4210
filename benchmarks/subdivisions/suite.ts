// The lookup of subdivisions beside a full `resolve` of the same points.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createResolverSync } from '../../dist/index.mjs';
import type { LatLon } from '../../src/geo/coordinates.js';
import { seededRandom } from '../../src/random/generator.js';
import { median, printTable, runIsolated } from '../harness.mjs';
import { referencePlaces } from '../places.js';

const RUNS = 3;
const COASTAL_POINTS = 200_000;
const COASTAL_SPREAD_DEGREES = 0.1;

function workloads(): Record<string, LatLon[]> {
  const random = seededRandom(1);
  const towns = referencePlaces()
    .map(({ lat, lon }) => ({ point: [lat, lon] as LatLon, order: random() }))
    .sort((a, b) => a.order - b.order)
    .map(({ point }) => point);

  // In a country, but off Natural Earth's land, so that the nearest shore must be found.
  const { countryCode } = createResolverSync();
  const { countryCode: landCode } = createResolverSync({ dataset: 'natural-earth' });
  const isCoastal = (point: LatLon): boolean =>
    countryCode(...point) !== null && landCode(...point) === null;
  const ports = towns.filter(([lat, lon]) => Math.abs(lon) < 179 && isCoastal([lat, lon]));
  const coasts: LatLon[] = [];
  while (coasts.length < COASTAL_POINTS) {
    const port = ports[Math.floor(random() * ports.length)];
    const point = port.map(
      (degrees) => degrees + COASTAL_SPREAD_DEGREES * (random() - 0.5),
    ) as LatLon;
    if (isCoastal(point)) coasts.push(point);
  }
  return { towns, coasts };
}

export function run(): void {
  const folder = mkdtempSync(join(tmpdir(), 'geo-intel-subdivisions-'));
  const rows = Object.entries(workloads()).flatMap(([name, points]) => {
    const path = join(folder, name);
    writeFileSync(path, Float64Array.from(points.flat()));
    const runs = Array.from({ length: RUNS }, () =>
      ['resolve', 'subdivision', 'async'].map((who) =>
        runIsolated(new URL('contestant.mjs', import.meta.url), [who, path]),
      ),
    );
    return Object.entries({ first: 'each seen once', again: 'seen before' }).map(
      ([pass, label]) => {
        const [resolve, subdivision, awaited] = [0, 1, 2].map((who) =>
          median(runs.map((figures) => figures[who][pass])),
        );
        return [`${name}, ${label}`, resolve, subdivision, subdivision / resolve, awaited];
      },
    );
  });
  rmSync(folder, { recursive: true });
  printTable('Subdivisions, in nanoseconds for a point', [
    ['points', 'resolve', 'subdivision resolver', 'times as long', 'await resolveSubdivision'],
    ...rows,
  ]);
}
