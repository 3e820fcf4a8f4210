import { resolve } from 'geo-intel-offline/countries';

export default { fetch: async () => Response.json(await resolve(40.7128, -74.006)) };
