import { createResolverSync } from '../dist/index.mjs';
import { type GeoName, readGeoNames } from '../scripts/data/geonames.js';

/**
 * The GeoNames places that accuracy and speed are measured on, ours and the peers'. Only those on
 * disputed land are left out, since there is no one right country for them.
 */
export function referencePlaces(): GeoName[] {
  const { resolve } = createResolverSync();
  return readGeoNames().filter(({ lat, lon }) => !resolve(lat, lon).disputed);
}
