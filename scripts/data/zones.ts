// The time-zone polygons of timezone-boundary-builder, put together again from geo-tz's tiles.
import { readFileSync } from 'node:fs';
import type { Position } from 'geojson';
import { type Area, area, type Areas, box, collection, polygonsOf } from './shapes.js';
import { mapshaper, readSourceJson, requireSource, sourcePath } from './sources.js';

export interface Zone {
  tzid: string;
}

/** A list of zones that fill the tile, a geobuf's place in the data file, or four quadrants. */
type Tile = number[] | { pos: number; len: number } | { a?: Tile; b?: Tile; c?: Tile; d?: Tile };

const LON_LIMIT = 179.9999;
const LAT_LIMIT = 89.9999;

/** The pieces of zones in every tile, as the source has them. */
export function zoneTiles(): Area<Zone>[] {
  const geobuf = requireSource('geobuf');
  const Pbf = requireSource('pbf');
  const data = readFileSync(sourcePath('geo-tz/data/timezones.geojson.geo.dat'));
  const { timezones, lookup } = readSourceJson<{ timezones: string[]; lookup: Tile }>(
    'geo-tz/data/timezones.geojson.index.json',
  );

  function read(
    tile: Tile | undefined,
    south: number,
    west: number,
    north: number,
    east: number,
  ): Area<Zone>[] {
    if (!tile) return [];
    if (Array.isArray(tile)) {
      return tile.map((zone) => area([[box(south, west, north, east)]], { tzid: timezones[zone] }));
    }
    if ('pos' in tile) {
      return geobuf.decode(new Pbf(data.subarray(tile.pos, tile.pos + tile.len))).features;
    }
    const lat = (south + north) / 2;
    const lon = (west + east) / 2;
    return [
      ...read(tile.a, lat, lon, north, east),
      ...read(tile.b, lat, west, north, lon),
      ...read(tile.c, south, west, lat, lon),
      ...read(tile.d, south, lon, lat, east),
    ];
  }
  return read(lookup, -LAT_LIMIT, -LON_LIMIT, LAT_LIMIT, LON_LIMIT);
}

/** The tiles stop 11 m short of the antimeridian and the poles. */
const toWorldEdge = ([lon, lat]: Position): Position => [
  Math.abs(lon) > LON_LIMIT - 1e-6 ? 180 * Math.sign(lon) : lon,
  Math.abs(lat) > LAT_LIMIT - 1e-6 ? 90 * Math.sign(lat) : lat,
];

/** One feature for each zone: from an upstream release's GeoJSON if given, else from geo-tz. */
export async function readZones(upstreamPath?: string): Promise<Area<Zone>[]> {
  if (upstreamPath) {
    const { features }: Areas<Zone> = JSON.parse(readFileSync(upstreamPath, 'utf8'));
    return features.filter(({ properties }) => !properties.tzid.startsWith('Etc/GMT'));
  }
  const tiles = zoneTiles().map((tile) =>
    area(
      polygonsOf(tile).map((polygon) => polygon.map((ring) => ring.map(toWorldEdge))),
      tile.properties,
    ),
  );
  const zones = await mapshaper<Areas<Zone>>(
    '-i in.json snap-interval=0.000003 -dissolve tzid allow-overlaps -o out.json',
    { 'in.json': collection(tiles) },
  );
  return zones.features;
}
