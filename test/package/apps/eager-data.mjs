// All the data that is there at once.
import { createResolverSync } from 'geo-intel-offline';
import { iso1A2Code } from 'geo-intel-offline/country-coder';
import { LocationMatcher } from 'geo-intel-offline/polygons';

export const eagerAnswers = () => ({
  sync: createResolverSync().countryCode(-33.87, 151.21),
  syncLite: createResolverSync({ dataset: 'lite' }).countryCode(-1.29, 36.82),
  coder: iso1A2Code([-4.5, 54.2], { level: 'territory' }),
  matches: new LocationMatcher().matches(-0.13, 51.51, { include: ['uk'] }),
});

globalThis.run = eagerAnswers;
