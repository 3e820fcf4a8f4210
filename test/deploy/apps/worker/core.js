import { loadFromCDN, resolve } from 'geo-intel-offline/core';

export default {
  async fetch() {
    const loader = await loadFromCDN('https://assets.test/data/lite');
    return Response.json(await resolve(40.7128, -74.006, { loader }));
  },
};
