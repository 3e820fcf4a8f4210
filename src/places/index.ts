export {
  type CsvOptions,
  DongnaeEngine,
  DongnaeEngine as PlaceIndex,
  type SearchOptions,
  type WorldOptions,
} from './engine.js';
export type { Place, PlaceWithColumns } from './place.js';
export { type PlaceOptions, type PlaceResult, resolvePlace } from './resolve-place.js';
export type { Town } from './town-format.js';
