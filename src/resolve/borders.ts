import type { Dataset } from '../dataset/dataset.js';
import { BorderSearch } from '../spatial/border-search.js';
import { BORDER_RANGE_KM } from './confidence.js';

/** A dataset's arcs between two countries. A coast or a zone line is no border. */
export interface Borders {
  search: BorderSearch;
  /** The ISO2 code across a border, seen from a polygon. */
  neighborOf: (polygon: number, arc: number) => string | null;
}

const made = /* @__PURE__ */ new WeakMap<Dataset, Borders>();

export function bordersOf(dataset: Dataset): Borders {
  const borders = made.get(dataset) ?? makeBorders(dataset);
  made.set(dataset, borders);
  return borders;
}

function makeBorders({ geometry, regionNumbers, regions, countries }: Dataset): Borders {
  const { sides } = geometry.arcs;
  const codes = countries.map(({ iso2 }) => iso2);
  const countryOf = Int32Array.from(
    regionNumbers,
    (number) => number && regions[number - 1].country,
  );
  const first = (arc: number): number => countryOf[sides[2 * arc]];
  const second = (arc: number): number => countryOf[Math.abs(sides[2 * arc + 1])];

  const isBorder = (arc: number): boolean => sides[2 * arc + 1] !== 0 && first(arc) !== second(arc);
  const search = new BorderSearch(geometry, isBorder, BORDER_RANGE_KM);
  const neighborOf = (polygon: number, arc: number): string | null =>
    codes[first(arc) === countryOf[polygon] ? second(arc) : first(arc)];
  return { search, neighborOf };
}
