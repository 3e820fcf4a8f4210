// Our answers against the source's, at points just over 50 m from its lines.
import { find } from 'geo-tz/all';
import { createResolverSync } from '../../dist/index.mjs';
import { EXCEPTIONS } from '../../scripts/data/exceptions.js';
import { cutsOf, readUnits } from '../../scripts/data/outlines.js';
import { polygonsOf } from '../../scripts/data/shapes.js';
import { countryOfZone } from '../../scripts/data/zone-regions.js';
import { zoneTiles } from '../../scripts/data/zones.js';
import { wrapLongitude } from '../../src/geo/coordinates.js';
import { pointInPolygon } from '../../src/geo/polygon-helpers.js';
import { KM_PER_DEGREE, RADIANS } from '../../src/geo/sphere.js';
import { seededRandom } from '../../src/random/generator.js';
import { check } from './report.js';

const CLEARANCE_METRES = 50;
/** On average one edge is sampled for this length of line, and at least one of each ring. */
const SPACING_DEGREES = 0.1;

type Point = [lat: number, lon: number];

function moved([lat, lon]: Point, metres: number, bearing: number): Point {
  const degrees = metres / 1000 / KM_PER_DEGREE;
  return [
    Math.max(-90, Math.min(90, lat + degrees * Math.cos(bearing))),
    wrapLongitude(lon + (degrees * Math.sin(bearing)) / Math.cos(lat * RADIANS)),
  ];
}

const sourceZones = (point: Point): string[] =>
  find(...point)
    .filter((zone) => !zone.startsWith('Etc/GMT'))
    .sort();

/** Whether the source says the same all around a point, out to the clearance. */
function isClearOfLines(point: Point): boolean {
  const zones = String(sourceZones(point));
  return Array.from({ length: 240 }, (_, at) =>
    moved(point, (CLEARANCE_METRES * (1 + (at % 5))) / 5, at * 1.5 * RADIANS),
  ).every((near) => String(sourceZones(near)) === zones);
}

/** Points on the lines of every tile, which are borders, coasts, seams and the antimeridian. */
function* pointsOnLines(): Generator<{ point: Point; across: number }> {
  const random = seededRandom(1);
  for (const ring of zoneTiles().flatMap(polygonsOf).flat()) {
    const certain = 1 + Math.floor(random() * (ring.length - 1));
    for (let at = 1; at < ring.length; at++) {
      const [[lonA, latA], [lonB, latB]] = [ring[at - 1], ring[at]];
      // The sides of a tile that one zone fills are long and dull, so an edge counts once at most.
      if (at !== certain && random() * SPACING_DEGREES > Math.hypot(lonB - lonA, latB - latA))
        continue;
      const part = random();
      yield {
        point: [latA + part * (latB - latA), lonA + part * (lonB - lonA)],
        across: Math.atan2((lonB - lonA) * Math.cos(latA * RADIANS), latB - latA) + Math.PI / 2,
      };
    }
  }
}

export function checkSourceLines(): void {
  const { resolve, countryCode, timezones } = createResolverSync();
  const cuts = cutsOf(
    EXCEPTIONS.filter(({ country }) => country !== undefined),
    readUnits(),
  );

  /** Whether a listed exception gives this answer here. A sliver lies just outside its outline. */
  function isListed([lat, lon]: Point, zones: string[], iso2: string | null): boolean {
    if (
      EXCEPTIONS.some(
        (row) => row.country === iso2 && row.zones?.some((zone) => zones.includes(zone)),
      )
    )
      return true;
    return cuts.some(({ exception, polygons }) => {
      const metres = exception.takesSlivers ? 5000 : 2 * CLEARANCE_METRES;
      const around = [0, 1, 2, 3, 4, 5].map((step) =>
        moved([lat, lon], metres, (step * Math.PI) / 3),
      );
      return (
        exception.country === iso2 &&
        [[lat, lon], ...around].some(([y, x]) =>
          polygons.some(([exterior]) => pointInPolygon([x, y], exterior)),
        )
      );
    });
  }

  const differences: string[] = [];
  const slivers: string[] = [];
  const otherZones: string[] = [];
  let shared = 0;
  let samples = 0;
  for (const { point, across } of pointsOnLines()) {
    for (const metres of [-1.1 * CLEARANCE_METRES, 1.1 * CLEARANCE_METRES]) {
      const sample = moved(point, metres, across);
      const zones = sourceZones(sample);
      const { iso2, timezone } = resolve(...sample);
      const isSame =
        timezone === null
          ? zones.length === 0
          : zones.includes(timezone) && countryOfZone(timezone) === iso2;
      const isExcused = (): boolean =>
        (zones.length === 0 || timezone === null || zones.includes(timezone)) &&
        isListed(sample, zones, iso2);
      if (!isSame && !isExcused() && isClearOfLines(sample))
        differences.push(`${sample}: ${iso2} ${timezone} for ${zones}`);
      samples++;

      const ours = timezone === null ? [] : timezones(...sample).toSorted();
      if (ours.length === 0 || Math.max(ours.length, zones.length) < 2) continue;
      shared++;
      if (String(ours) !== String(zones) && isClearOfLines(sample))
        otherZones.push(`${sample}: ${ours} for ${zones}`);
    }

    const codes = [-25, -5, 0, 5, 25].map((metres) => countryCode(...moved(point, metres, across)));
    // The tip of a bay is narrow too, but there the source has sea as well.
    const isGap = codes[0] !== null && codes[4] !== null && codes.includes(null);
    if (isGap && !isBay(point)) slivers.push(`${point}: ${codes}`);
  }

  /** Whether the sea at a point widens, within a few kilometres, to more than the clearance. */
  function isBay(point: Point): boolean {
    return Array.from({ length: 2000 }, (_, at) => moved(point, 60 + 2 * at, at * 2.4)).some(
      (near) =>
        countryCode(...near) === null && sourceZones(near).length === 0 && isClearOfLines(near),
    );
  }

  console.log(`${samples.toLocaleString('en')} points beside the source's lines`);
  check(`data: differs, over ${CLEARANCE_METRES} m from a line`, differences, 0);
  check('data: slivers of sea', slivers, 0);
  check(`data: timezones differs, of ${shared} in two zones`, otherZones, 0);
}
