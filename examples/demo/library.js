// The demo uses the public interface alone. In an app of your own, this is 'geo-intel-offline'.
export * from '../../dist/index.esm.js';

let towns;

/** The world's towns, from 'geo-intel-offline/places'. The first answer does not wait for them. */
export async function loadTowns() {
  const { DongnaeEngine } = await import('../../dist/bundler/places.mjs');
  towns ??= DongnaeEngine.world();
  towns.catch(() => (towns = undefined));
  return towns;
}

/** Each answer downloads only the tile around its point. */
export const ON_DEMAND = { onDemand: true };
