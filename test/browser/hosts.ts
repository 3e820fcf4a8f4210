// Ways to host a dataset. Each gives routes for the three files in a folder under /data.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { sendBytes } from '../../examples/demo/send-file.mjs';
import { DATA_FILES, ROOT } from '../support/files.js';

export const POLYGONS = '/data/lite/polygons.json.gz';

export const bytesAt = (path) => readFileSync(join(ROOT, path));

/** Towns in five tiles. */
export const TOWNS = [
  [48.8566, 2.3522, 'FR'],
  [31.7619, -106.485, 'US'],
  [35.6895, 139.6917, 'JP'],
  [-17.9329, 25.8307, 'ZW'],
  [-25.5163, -54.5854, 'BR'],
];

const encoded = (response) => response.setHeader('Content-Encoding', 'gzip');

export const everyFile = (send) =>
  Object.fromEntries(
    DATA_FILES.map((file) => `/data/lite/${file}`).map((path) => [
      path,
      (response) => send(response, bytesAt(path), path),
    ]),
  );

function polygonsAs(change) {
  let bytes;
  return { [POLYGONS]: (response) => sendBytes(response, (bytes ??= change(bytesAt(POLYGONS)))) };
}

/** Hosts on which a tile cannot be had alone. */
export const HOSTS_WITHOUT_TILES = [
  ['ignores Range', everyFile((response, bytes) => response.end(bytes))],
  ['encodes all files', everyFile((response, bytes) => sendBytes(encoded(response), bytes))],
  ['encodes the polygons alone', { [POLYGONS]: (response, send) => send(encoded(response)) }],
  [
    'encodes the polygons and ignores Range',
    { [POLYGONS]: (response) => encoded(response).end(bytesAt(POLYGONS)) },
  ],
  ['has gunzipped polygons', polygonsAs(gunzipSync)],
  ['has recompressed polygons', polygonsAs((bytes) => gzipSync(gunzipSync(bytes), { level: 1 }))],
];

/** Gzips a file anew with France misspelt, and keeps its CRC, as a flipped bit would. */
export const misspelt = (gzipped) =>
  Buffer.concat([
    gzipSync(String(gunzipSync(gzipped)).replace('"France"', '"Frunce"')).subarray(0, -8),
    gzipped.subarray(-8),
  ]);
