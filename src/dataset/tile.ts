import { isListOf, isRecord, isText } from '../checks/shapes.js';
import { decodeIntegers, readIntegers } from '../format/integers.js';
import { decodeCell, STRETCH } from '../format/records.js';
import { type GeometryTile, ROOTS_PER_GEOMETRY_TILE } from '../format/tiles.js';
import { MAX_RUN_EDGES, type Runs } from '../spatial/arcs.js';
import type { RootCell } from '../spatial/root-cells.js';
import type { StoredArcs } from './stored-arcs.js';

export const isGeometryTile = (tile: unknown): tile is GeometryTile =>
  isRecord(tile) &&
  isListOf(tile.stretches, isText) &&
  Array.isArray(tile.polygons) &&
  [tile.cells, tile.borders].every(
    (list) => Array.isArray(list) && list.length === ROOTS_PER_GEOMETRY_TILE,
  );

/** A tile of geometry, whose stretches are decoded on first use. */
export class Tile {
  /** The first vertex and the count of edges of each stretch that is open. */
  private readonly spans: (number[] | undefined)[];

  constructor(
    readonly content: GeometryTile,
    private readonly arcs: StoredArcs,
    private readonly invalid: () => Error,
  ) {
    this.spans = new Array<number[] | undefined>(content.stretches.length);
  }

  rootCell(place: number): RootCell {
    const record = decodeCell(this.content.cells[place]);
    if (!record || !this.arcs.isPolygonSet(record.polygons)) throw this.invalid();
    const runs: Runs = [];
    for (let at = 0; at < record.runs.length; at += 3) {
      const stretch = record.runs[at];
      this.addRun(runs, stretch, this.headOf(stretch)[0], record.runs[at + 1], record.runs[at + 2]);
    }
    return { polygons: record.polygons, runs };
  }

  /** A border is stored as a run whose first number is `3 * stretch + turns + 1`. */
  runsNear(place: number, isBorder: (arc: number) => boolean): number[] {
    const stored = decodeIntegers(this.content.borders[place]);
    if (!stored || stored.length % 3 !== 0) throw this.invalid();
    const runs: number[] = [];
    for (let at = 0; at < stored.length; at += 3) {
      const stretch = (stored[at] / 3) | 0;
      const arc = this.headOf(stretch)[0];
      if (!isBorder(arc)) continue;
      this.addRun(runs, stretch, arc, stored[at + 1], stored[at + 2]);
      runs.push((stored[at] % 3) - 1);
    }
    return runs;
  }

  /** A stretch's arc and its offset in it. Makes the arc's sides readable, but not its vertices. */
  headOf(stretch: number): [arc: number, offset: number] {
    const head = readIntegers(this.content.stretches[stretch] ?? '', 4);
    const arc = head.values[STRETCH.arc];
    if (!this.arcs.addSides(arc, head, STRETCH.sides)) throw this.invalid();
    return [arc, head.values[STRETCH.offset]];
  }

  /** The first vertex of a stretch, and its count of edges. */
  open(stretch: number): number[] {
    const span =
      this.spans[stretch] ??
      this.arcs.addVertices(readIntegers(this.content.stretches[stretch]), STRETCH.sides + 2);
    if (!span) throw this.invalid();
    return (this.spans[stretch] = span);
  }

  private addRun(runs: Runs, stretch: number, arc: number, offset: number, edges: number): void {
    const span = this.open(stretch);
    if (edges > MAX_RUN_EDGES || offset + edges > span[1] || this.arcs.sides[2 * arc] === 0) {
      throw this.invalid();
    }
    runs.push(span[0] + offset, (arc << 8) | edges);
  }
}
