import geo from 'geo-intel-offline';

globalThis.run = async () => (await geo.resolve(40.7128, -74.006)).timezone;
