import type { Dataset } from '../loader/dataset.js';
import { BorderSearch } from '../spatial/border-search.js';
import { BORDER_RANGE_KM } from './confidence.js';

const searches = /* @__PURE__ */ new WeakMap<Dataset, BorderSearch>();

/** The search over a dataset's arcs between two countries. A coast or a zone line is no border. */
export function bordersOf(dataset: Dataset): BorderSearch {
  const { sides } = dataset.geometry.arcs;
  const isBorder = (arc: number): boolean =>
    sides[2 * arc + 1] !== 0 &&
    dataset.countryOf(sides[2 * arc]) !== dataset.countryOf(Math.abs(sides[2 * arc + 1]));
  const search =
    searches.get(dataset) ?? new BorderSearch(dataset.geometry, isBorder, BORDER_RANGE_KM);
  searches.set(dataset, search);
  return search;
}

/** The ISO2 code of the country on the side of a border that is not a polygon's own. */
export function neighborAcross(dataset: Dataset, arc: number, polygon: number): string | null {
  const { sides } = dataset.geometry.arcs;
  const first = dataset.countryOf(sides[2 * arc]);
  const other =
    first === dataset.countryOf(polygon) ? dataset.countryOf(Math.abs(sides[2 * arc + 1])) : first;
  return other?.iso2 ?? null;
}
