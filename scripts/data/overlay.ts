// Cuts a source's areas along the outlines of the exceptions, and joins the tiles by answer.
import type { Position } from 'geojson';
import type { Subdivision } from '../../src/format/metadata.js';
import { type Box, boxesTouch, boxOf, growBox } from '../../src/geo/box.js';
import type { LatLon } from '../../src/geo/coordinates.js';
import type { Exception } from './exceptions.js';
import { type Area, area, type Areas, collection, polygonsOf } from './shapes.js';
import { mapshaper } from './sources.js';

export interface Cut {
  exception: Exception;
  polygons: Position[][][];
}

/** A piece of the map that no line crosses. */
export interface Tile {
  /** The positions of the source's areas that cover it. */
  areas: number[];
  /** The exceptions whose outline covers it, or leaves it as a sliver. */
  exceptions: Exception[];
  point: LatLon;
  areaKm2: number;
}

/** What holds an area. `source` is a position among the source's areas, or -1. */
export interface Answer {
  country: string | null;
  timezone?: string;
  otherTimezones?: string[];
  claimants?: string[];
  source?: number;
  subdivision?: Subdivision;
}

const MAX_SLIVER_KM2 = 200;
export const SLIVER_MARGIN_DEGREES = 0.05;

interface Topology {
  objects: Record<string, { geometries: { properties: Record<string, unknown> }[] }>;
}

/** Gaps narrower than `gapMetres` go to a neighbour. `answerOf` gives null for no country. */
export async function overlay(
  areas: Area<unknown>[],
  cuts: Cut[],
  gapMetres: number,
  answerOf: (tile: Tile) => Answer | null,
): Promise<{ answer: Answer; polygons: Position[][][] }[]> {
  const layers = [
    ...areas.map((source, at) => area(polygonsOf(source), { label: at })),
    // Each polygon apart, since those of one outline may overlap.
    ...cuts.flatMap(({ polygons }, at) => polygons.map((one) => area([one], { label: ~at }))),
  ];
  const mosaic = await mapshaper<Topology>(
    `-i in.json -mosaic calc='labels=collect(label)'
     -each 'lat=this.innerY, lon=this.innerX, areaKm2=this.area/1e6'
     -o out.json format=topojson no-quantization`,
    { 'in.json': collection(layers) },
  );

  const sliverBoxes = cuts.map(({ exception, polygons }): Box | null =>
    exception.takesSlivers
      ? growBox(boxOf(polygons.flat(2)), SLIVER_MARGIN_DEGREES, SLIVER_MARGIN_DEGREES)
      : null,
  );
  for (const geometry of Object.values(mosaic.objects)[0].geometries) {
    const { lat, lon, areaKm2 } = geometry.properties as Record<string, number>;
    const labels = (geometry.properties.labels ?? []) as number[];
    const isSliverOf = (box: Box | null): boolean =>
      box !== null && areaKm2 < MAX_SLIVER_KM2 && boxesTouch(box, boxOf([[lon, lat]]));
    const answer = answerOf({
      areas: labels.filter((label) => label >= 0),
      exceptions: cuts
        .filter((_, at) => labels.includes(~at) || isSliverOf(sliverBoxes[at]))
        .map(({ exception }) => exception),
      point: [lat, lon],
      areaKm2,
    });
    geometry.properties = { answer: answer ? JSON.stringify(answer) : '' };
  }

  const joined = await mapshaper<Areas<{ answer: string }>>(
    `-i in.json -filter 'answer !== ""' -dissolve answer gap-width=${gapMetres}m
     -o out.json format=geojson`,
    { 'in.json': mosaic },
  );
  return joined.features
    .filter(({ geometry }) => geometry)
    .sort((a, b) => (a.properties.answer < b.properties.answer ? -1 : 1))
    .map((feature) => ({
      answer: JSON.parse(feature.properties.answer),
      polygons: polygonsOf(feature),
    }));
}

/** Applies exceptions in turn to what a source says. */
export function applyExceptions(answer: Answer, exceptions: Exception[]): Answer {
  return exceptions.reduce(
    (result, { country, claimants, subdivision }) => ({
      ...result,
      country: country === undefined ? result.country : country,
      claimants: claimants ?? result.claimants,
      subdivision: subdivision ?? result.subdivision,
    }),
    answer,
  );
}

/** Whether an exception that covers a tile may take it from a country. */
export const takesFrom = ({ from }: Exception, country: string | null): boolean =>
  !from || (country !== null && from.includes(country));
