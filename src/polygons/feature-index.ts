import { type Box, boxOf } from '../geo/box.js';
import { checkCoordinate } from '../geo/coordinates.js';
import { type Polygon, type PolygonFeature, polygonFeatures } from '../geo/geojson.js';
import { polygonsInBox } from '../spatial/box-search.js';
import { CellIndex } from '../spatial/cell-index.js';
import { geometryOfPolygons } from '../spatial/from-rings.js';

/** As far as a 0-360 grid goes, or a shape drawn across the antimeridian of a wrapped map. */
const MAX_LON = 360;

export const readFeatures = (geojson: unknown): PolygonFeature[] =>
  polygonFeatures(geojson, MAX_LON);

/** Finds features by place. They are known, and listed, by their position in the list given. */
export class FeatureIndex {
  private readonly cells: CellIndex;
  /** The feature of each polygon, and -1 for polygon 0, which is none. */
  private readonly owners: Int32Array;

  constructor(features: readonly PolygonFeature[]) {
    // Each part is a polygon of its own, so that parts which overlap do not cancel out.
    const polygons: Polygon[] = [];
    const owners = [-1];
    features.forEach((feature, owner) => {
      for (const polygon of feature.polygons) {
        for (const turn of turnsIntoWorld(polygon)) {
          polygons.push(turn === 0 ? polygon : turned(polygon, turn));
          owners.push(owner);
        }
      }
    });
    this.cells = new CellIndex(geometryOfPolygons(polygons));
    this.owners = Int32Array.from(owners);
  }

  /** The first feature that holds a point, or -1. */
  first(lon: number, lat: number): number {
    checkCoordinate(lat, lon);
    return this.owners[this.cells.find(lat, lon)];
  }

  /** The features that hold a point. */
  all(lon: number, lat: number): number[] {
    checkCoordinate(lat, lon);
    return this.ownersOf(this.cells.findAll(lat, lon));
  }

  /** The features that share a point with any of the boxes, which must lie within the world. */
  meeting(boxes: readonly Box[]): number[] {
    const [first, ...others] = boxes.map((box) => polygonsInBox(this.cells, box));
    return this.ownersOf(first.concat(...others).sort((a, b) => a - b));
  }

  private ownersOf(ascendingPolygons: readonly number[]): number[] {
    const features: number[] = [];
    for (const polygon of ascendingPolygons) {
      if (this.owners[polygon] !== features.at(-1)) features.push(this.owners[polygon]);
    }
    return features;
  }
}

/** The changes of longitude that between them bring all of a polygon within ±180. */
function turnsIntoWorld([exterior]: Polygon): number[] {
  const { west, east } = boxOf(exterior);
  const turns = [0];
  if (east > 180) turns.push(-360);
  if (west < -180) turns.push(360);
  return turns;
}

const turned = (polygon: Polygon, degrees: number): Polygon =>
  polygon.map((ring) => ring.map(([lon, lat]) => [lon + degrees, lat]));
