import { KM_PER_DEGREE, RADIANS } from '../geo/sphere.js';
import { runArc, runEdges } from './arcs.js';
import { BorderCells, BOX_UNITS, boxUnitsFrom, PIECE_INTS } from './border-cells.js';
import { cellSouth, cellWest, columnOf, rowOf } from './grid.js';
import type { Geometry } from './root-cells.js';

/** Finds the nearest of the arcs that count as borders, up to a fixed short range. */
export class BorderSearch {
  readonly cells: BorderCells;
  /** The arc that the last successful search found. */
  arc = 0;
  // Distances here are squared, in degrees of latitude.
  private readonly limit: number;
  private least = Infinity;
  private gaps = new Float64Array(64);

  constructor(
    private readonly geometry: Geometry,
    isBorder: (arc: number) => boolean,
    rangeKm: number,
  ) {
    this.cells = new BorderCells(geometry, isBorder, rangeKm);
    this.limit = (rangeKm / KM_PER_DEGREE) ** 2;
  }

  /** The distance to the nearest border, or Infinity if none is in range. */
  distanceKm(lat: number, lon: number): number {
    const column = columnOf(lon);
    const row = rowOf(lat);
    const record = this.cells.open(column, row);
    const { ints } = this.cells.pool;
    const count = ints[record + 1] / PIECE_INTS;
    if (count === 0) return Infinity;
    if (count > this.gaps.length) this.gaps = new Float64Array(2 * count);

    // Over so short a range the Earth is flat, with degrees of longitude shorter by this factor.
    const squeeze = Math.cos(lat * RADIANS);
    const x = boxUnitsFrom(cellWest(column, 4), lon) | 0;
    const y = boxUnitsFrom(cellSouth(row, 4), lat) | 0;
    const { gaps, limit } = this;
    let nearest = 0;
    for (let piece = 0; piece < count; piece++) {
      const at = record + 2 + piece * PIECE_INTS;
      const dx = (gapTo(ints[at + 2], x) * squeeze) / BOX_UNITS;
      const dy = gapTo(ints[at + 3], y) / BOX_UNITS;
      gaps[piece] = dx * dx + dy * dy;
      if (gaps[piece] < gaps[nearest]) nearest = piece;
    }
    if (gaps[nearest] >= limit) return Infinity;

    // Measuring the piece with the nearest box first rules out most others by their boxes alone.
    this.least = limit;
    this.measure(record + 2 + nearest * PIECE_INTS, lat, lon, squeeze);
    gaps[nearest] = limit;
    for (let piece = 0; piece < count; piece++) {
      if (gaps[piece] < this.least)
        this.measure(record + 2 + piece * PIECE_INTS, lat, lon, squeeze);
    }
    return this.least < limit ? Math.sqrt(this.least) * KM_PER_DEGREE : Infinity;
  }

  private measure(at: number, lat: number, lon: number, squeeze: number): void {
    const { xy, unitsPerDegree } = this.geometry.arcs;
    const { ints } = this.cells.pool;
    const first = 2 * (ints[at] >> 2);
    const last = first + 2 * runEdges(ints[at + 1]);
    const originX = (lon - 360 * ((ints[at] & 3) - 1)) * unitsPerDegree;
    const originY = lat * unitsPerDegree;

    let least = Infinity;
    let ax = (xy[first] - originX) * squeeze;
    let ay = xy[first + 1] - originY;
    for (let next = first + 2; next <= last; next += 2) {
      const bx = (xy[next] - originX) * squeeze;
      const by = xy[next + 1] - originY;
      const dx = bx - ax;
      const dy = by - ay;
      const foot = -(ax * dx + ay * dy) / (dx * dx + dy * dy + 1e-300);
      // Clamps to 0..1 without the two branches, which would be mispredicted at every bend.
      const along = (Math.abs(foot) - Math.abs(foot - 1) + 1) / 2;
      const distance =
        (ax + along * dx) * (ax + along * dx) + (ay + along * dy) * (ay + along * dy);
      if (distance < least) least = distance;
      ax = bx;
      ay = by;
    }
    least /= unitsPerDegree * unitsPerDegree;
    if (least < this.least) {
      this.least = least;
      this.arc = runArc(ints[at + 1]);
    }
  }
}

/** How far a value lies outside a piece's packed range, without a branch. */
function gapTo(range: number, value: number): number {
  const below = (range & 0xffff) - value - 1;
  const above = value - (range >>> 16);
  return (below & ~(below >> 31)) | (above & ~(above >> 31));
}
