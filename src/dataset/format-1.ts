import type { IndexContent, PolygonsContent } from '../format/files.js';
import { decodeArc, decodeCell } from '../format/records.js';
import { damagedFile } from '../format/validate.js';
import { type Arcs, MAX_RUN_EDGES, type Runs } from '../spatial/arcs.js';
import type { Geometry, RootCell } from '../spatial/root-cells.js';

/** Arcs that are decoded on first use. */
export class StoredArcs implements Arcs {
  readonly arcCount: number;
  readonly polygonCount: number;
  readonly unitsPerDegree: number;
  readonly xy: Int32Array;
  readonly sides: Int32Array;
  /** Each text is dropped once decoded. */
  private readonly texts: string[];
  /** The first vertex of each open arc and the one after its last. Both are 0 until then. */
  private readonly spans: Int32Array;
  private usedVertices = 0;

  constructor(
    content: PolygonsContent,
    private readonly fileName: string,
  ) {
    this.arcCount = content.arcs.length;
    this.polygonCount = content.polygons.length;
    this.unitsPerDegree = content.unitsPerDegree;
    this.xy = new Int32Array(2 * content.vertexCount);
    this.sides = new Int32Array(2 * this.arcCount);
    this.spans = new Int32Array(2 * this.arcCount);
    this.texts = [...content.arcs];
  }

  open(arc: number): number {
    if (!(this.spans[2 * arc + 1] > 0)) this.decode(arc);
    return this.spans[2 * arc];
  }

  /** The count of an open arc's edges. */
  edgeCount(arc: number): number {
    return this.spans[2 * arc + 1] - this.spans[2 * arc] - 1;
  }

  /** An arc's vertices as `[x, y]`. */
  points(arc: number): number[][] {
    const first = this.open(arc);
    return Array.from({ length: this.edgeCount(arc) + 1 }, (_, at) => [
      this.xy[2 * (first + at)],
      this.xy[2 * (first + at) + 1],
    ]);
  }

  private decode(arc: number): void {
    const values = decodeArc(this.texts[arc]);
    const start = 2 * this.usedVertices;
    if (!values || start + values.length - 2 > this.xy.length || !this.isInRange(values)) {
      throw damagedFile(this.fileName, `arc ${arc} is invalid`);
    }
    this.sides[2 * arc] = values[0];
    this.sides[2 * arc + 1] = values[1];
    for (let at = 2; at < values.length; at++) this.xy[start + at - 2] = values[at];
    this.spans[2 * arc] = this.usedVertices;
    this.usedVertices += values.length / 2 - 1;
    this.spans[2 * arc + 1] = this.usedVertices;
    this.texts[arc] = '';
  }

  private isInRange(values: number[]): boolean {
    for (let at = 2; at < values.length; at++) {
      if (Math.abs(values[at]) > (at % 2 === 0 ? 180 : 90) * this.unitsPerDegree) return false;
    }
    return values[0] <= this.polygonCount && Math.abs(values[1]) <= this.polygonCount;
  }
}

export function storedGeometry(
  { cells }: IndexContent,
  fileName: string,
  arcs: StoredArcs,
): Geometry {
  function rootCell(cell: number): RootCell {
    const invalid = (): Error => damagedFile(fileName, `cell ${cell} is invalid`);
    const record = decodeCell(cells[cell]);
    if (!record) throw invalid();
    const { polygons, stretches } = record;
    if (
      polygons.some(
        (polygon, at) => polygon > arcs.polygonCount || polygon <= (polygons[at - 1] ?? 0),
      )
    ) {
      throw invalid();
    }

    const runs: Runs = [];
    for (let at = 0; at < stretches.length; at += 3) {
      const arc = stretches[at];
      const offset = stretches[at + 1];
      const edges = stretches[at + 2];
      if (arc >= arcs.arcCount || edges > MAX_RUN_EDGES) throw invalid();
      runs.push(arcs.open(arc) + offset, (arc << 8) | edges);
      if (offset + edges > arcs.edgeCount(arc) || arcs.sides[2 * arc] === 0) throw invalid();
    }
    return { polygons, runs };
  }
  return { arcs, rootCell };
}
