import { resolve } from 'geo-intel-offline';

resolve(40.7128, -74.006)
  .then(({ timezone }) => timezone, String)
  .then(postMessage);
