// The commonest app, which must fetch its data lazily, and no other data than that.
import { resolve } from 'geo-intel-offline';

globalThis.run = async () => (await resolve(40.7128, -74.006)).timezone;
