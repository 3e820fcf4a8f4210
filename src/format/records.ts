import { decodeIntegers, encodeIntegers, unzigzag, zigzag } from './integers.js';

// Each decoder gives null for a text that its encoder cannot have written.

/** An arc is its two sides, then each vertex as the step from the one before, or from 0, 0. */
export function encodeArc(sides: ArrayLike<number>, xy: ArrayLike<number>): string {
  const values = [sides[0], zigzag(sides[1])];
  for (let at = 0; at < xy.length; at++) values.push(zigzag(xy[at] - (at < 2 ? 0 : xy[at - 2])));
  return encodeIntegers(values);
}

/** The two sides, then x and y of each vertex. */
export function decodeArc(text: unknown): number[] | null {
  const values = decodeIntegers(text);
  if (!values || values.length < 6 || values.length % 2 !== 0) return null;
  for (let at = 1; at < values.length; at++) {
    values[at] = unzigzag(values[at]) + (at < 4 ? 0 : values[at - 2]);
  }
  return values;
}

export interface CellRecord {
  /** The polygons at the cell's south-west corner, ascending. */
  polygons: readonly number[];
  /** Three numbers for each stretch of an arc in the cell: arc, first vertex in it, edges. */
  stretches: number[];
}

/** A cell is the count of polygons, the polygons and the stretches. Open sea is empty. */
export function encodeCell({ polygons, stretches }: CellRecord): string {
  if (polygons.length + stretches.length === 0) return '';
  return encodeIntegers([polygons.length, ...polygons, ...stretches]);
}

export function decodeCell(text: unknown): CellRecord | null {
  const values = decodeIntegers(text);
  if (!values) return null;
  const end = values.length === 0 ? 0 : 1 + values[0];
  if (end > values.length || (values.length - end) % 3 !== 0) return null;
  return { polygons: values.slice(1, end), stretches: values.slice(end) };
}

/**
 * A polygon is its rings, the exterior first, each as a count and that many arcs. As in TopoJSON,
 * `~arc` is an arc followed backwards.
 */
export const encodePolygon = (rings: readonly number[][]): string =>
  encodeIntegers(rings.flatMap((ring) => [ring.length, ...ring.map(zigzag)]));

export function decodePolygon(text: unknown): number[][] | null {
  const values = decodeIntegers(text);
  if (!values || values.length === 0) return null;
  const rings: number[][] = [];
  for (let at = 0; at < values.length; at += 1 + values[at]) {
    if (values[at] === 0 || at + values[at] >= values.length) return null;
    rings.push(values.slice(at + 1, at + 1 + values[at]).map(unzigzag));
  }
  return rings;
}
