import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gunzipSync, gzipSync } from 'node:zlib';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../../', import.meta.url));

export const DATA_FILES = ['geohash_index.json.gz', 'polygons.json.gz', 'metadata.json.gz'];

/** An empty folder that is removed when the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'geo-intel-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const readGzippedJson = (path) => JSON.parse(gunzipSync(readFileSync(path)).toString());

export const writeGzippedJson = (path, json) => writeFileSync(path, gzipSync(JSON.stringify(json)));
