import { type Town, unpackTowns } from './town-format.js';

let towns: Town[] | undefined;

/** The bundled towns, which are shared and must not be changed. */
export async function loadTowns(): Promise<readonly Town[]> {
  const packed = await import('../../data/places/towns.mjs');
  return (towns ??= unpackTowns(packed.default));
}
