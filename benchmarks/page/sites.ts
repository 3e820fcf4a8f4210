// Each contestant as a folder to serve. Its page has `lookUp(lat, lon)`, which gives a country code.
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { build } from 'vite';
import webpack from 'webpack';

const ROOT = fileURLToPath(new URL('../../', import.meta.url));
const PEER = 'benchmarks/node_modules/@rapideditor/country-coder/dist/country-coder.iife.js';

const lookUpWith = (resolve: string): string =>
  `globalThis.lookUp = async (lat, lon) => (await ${resolve}(lat, lon, { onDemand: true })).iso2;`;

function writePage(folder: string, scripts: string): void {
  const head = '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">';
  writeFileSync(join(folder, 'index.html'), head + scripts);
}

/** An app that has the package installed. */
function writeApp(folder: string): void {
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/geo-intel-offline'), 'junction');
  const code = `import { resolve } from 'geo-intel-offline';\n${lookUpWith('resolve')}`;
  writeFileSync(join(folder, 'app.mjs'), code);
}

/** Each fills an empty folder, and gives the folder to serve. */
export const SITES: Record<string, (folder: string) => Promise<string>> = {
  async 'script tag'(folder) {
    for (const name of ['dist', 'data'])
      symlinkSync(join(ROOT, name), join(folder, name), 'junction');
    const code = lookUpWith('GeoIntelOffline.resolve');
    writePage(folder, `<script src="dist/index.umd.min.js"></script><script>${code}</script>`);
    return folder;
  },

  async Vite(folder) {
    writeApp(folder);
    writePage(folder, '<script type="module" src="./app.mjs"></script>');
    await build({ root: folder, configFile: false, logLevel: 'error' });
    return join(folder, 'dist');
  },

  async webpack(folder) {
    writeApp(folder);
    const path = join(folder, 'dist');
    const config = { mode: 'production', context: folder, entry: './app.mjs', output: { path } };
    const stats = await promisify(webpack)(config);
    if (stats.hasErrors()) throw new Error(stats.toString('errors-only'));
    writePage(path, '<script src="main.js"></script>');
    return path;
  },

  async 'country-coder'(folder) {
    cpSync(join(ROOT, PEER), join(folder, 'peer.js'));
    const code = 'globalThis.lookUp = (lat, lon) => countryCoder.iso1A2Code([lon, lat]);';
    writePage(folder, `<script src="peer.js"></script><script>${code}</script>`);
    return folder;
  },
};
