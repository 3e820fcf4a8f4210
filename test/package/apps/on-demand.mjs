import { createResolver, resolve } from 'geo-intel-offline';

globalThis.run = async (lat, lon) => (await resolve(lat, lon, { onDemand: true })).toDict();
globalThis.loadAll = async (lat, lon) => (await createResolver()).countryCode(lat, lon);
