export { DongnaeEngine, DongnaeEngine as PlaceIndex, type SearchOptions } from './engine.js';
export type { Place, PlaceWithColumns } from './place.js';
export type { Town } from './town-format.js';
