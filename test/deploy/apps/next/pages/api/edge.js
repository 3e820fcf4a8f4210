import { resolve } from 'geo-intel-offline/countries';

export const config = { runtime: 'edge' };

export default async function handler() {
  return Response.json(await resolve(40.7128, -74.006));
}
