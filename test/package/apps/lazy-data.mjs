// All the data that is loaded on demand.
import { resolve, resolveSubdivision, vincentyDistance } from 'geo-intel-offline';
import { PlaceIndex } from 'geo-intel-offline/places';

export const lazyAnswers = async () => ({
  zone: (await resolve(40.7128, -74.006)).timezone,
  name: (await resolve('Kıbrıs')).iso2,
  lite: (await resolve(35.68, 139.69, { dataset: 'lite' })).iso2,
  subdivision: (await resolveSubdivision(39.74, -104.99)).code,
  poleToPole: Math.round(vincentyDistance(0, 0, 0, 180)),
  town: (await PlaceIndex.world()).search('reykjavik', { limit: 1, bestShot: false })[0].dnname,
});

globalThis.run = lazyAnswers;
