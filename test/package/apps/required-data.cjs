// lazy-data.mjs, as CommonJS.
const { resolve, resolveSubdivision, vincentyDistance } = require('geo-intel-offline');
const { PlaceIndex } = require('geo-intel-offline/places');

exports.lazyAnswers = async () => ({
  zone: (await resolve(40.7128, -74.006)).timezone,
  name: (await resolve('Kıbrıs')).iso2,
  lite: (await resolve(35.68, 139.69, { dataset: 'lite' })).iso2,
  subdivision: (await resolveSubdivision(39.74, -104.99)).code,
  poleToPole: Math.round(vincentyDistance(0, 0, 0, 180)),
  town: (await PlaceIndex.world()).search('reykjavik', { limit: 1, bestShot: false })[0].dnname,
});
