import fc from 'fast-check';

/** Spread evenly, unlike `fc.double`, which favours numbers near 0. */
export const between = (min, max) =>
  fc.noBias(fc.integer({ min: 0, max: 2 ** 30 })).map((n) => min + ((max - min) * n) / 2 ** 30);

export const latitude = fc.oneof(
  { weight: 8, arbitrary: between(-90, 90) },
  fc.constantFrom(-90, 0, 90),
);
export const longitude = fc.oneof(
  { weight: 8, arbitrary: between(-180, 180) },
  fc.constantFrom(-180, 0, 180),
);
export const latLon = fc.tuple(latitude, longitude);

/** One of a long list, evenly. */
export const oneOf = (items) => fc.noBias(fc.nat(items.length - 1)).map((at) => items[at]);
