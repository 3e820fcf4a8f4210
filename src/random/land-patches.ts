import type { Country } from '../format/metadata.js';
import { boxesTouch, overlapOf } from '../geo/box.js';
import type { Dataset } from '../dataset/dataset.js';
import type { Patch } from './patches.js';

/**
 * The land of some countries: where `land` has any polygon and `borders` has one of theirs. The
 * one knows the coasts, and the other decides what a point resolves to.
 */
export function landPatches(
  borders: Dataset,
  land: Dataset,
  isChosen: (country: Country) => boolean,
): Patch[] {
  const grounds = land.polygonsWhere(() => true);
  return borders
    .polygonsWhere(({ country }) => isChosen(borders.countries[country]))
    .flatMap((territory) => {
      const box = borders.boxOf(territory);
      return grounds
        .filter((ground) => boxesTouch(box, land.boxOf(ground)))
        .map((ground): Patch => ({
          box: overlapOf(box, land.boxOf(ground)),
          within: [
            { index: borders.index, polygon: territory },
            { index: land.index, polygon: ground },
          ],
        }));
    });
}
