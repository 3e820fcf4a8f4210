import type { Country } from '../format/metadata.js';
import { nauticalZone } from './nautical-zone.js';

const unclaimed = /* @__PURE__ */ new WeakMap<readonly Country[], Country[]>();

/** The zone at a point in no country: that of unclaimed land such as Bir Tawil, or the sea's. */
export function zoneOfNoCountry(countries: readonly Country[], lat: number, lon: number): string {
  let places = unclaimed.get(countries);
  if (!places) unclaimed.set(countries, (places = countries.filter(({ box }) => box)));
  const place = places.find(
    ({ box }) => box && lat >= box[0] && lon >= box[1] && lat <= box[2] && lon <= box[3],
  );
  return place?.timezone ?? nauticalZone(lon);
}
