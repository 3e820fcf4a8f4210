import { readPlaces } from '../loader/platform/places.js';
import { type PackedTowns, type Town, unpackTowns } from './town-format.js';

let towns: Town[] | undefined;

/** The bundled towns, which are shared and must not be changed. */
export async function loadTowns(): Promise<readonly Town[]> {
  return (towns ??= unpackTowns((await readPlaces('towns')) as PackedTowns));
}
