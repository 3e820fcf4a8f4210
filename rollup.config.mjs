// Bundles what `tsc` leaves in build/. Libraries are bundled in, so the package installs alone.
import { readFileSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { dts } from 'rollup-plugin-dts';
import { toAscii } from './scripts/build/ascii.mjs';
import { chunksByEntry } from './scripts/build/chunks.mjs';
import { embedData, townsFrom } from './scripts/build/embed-data.mjs';
import { minify } from './scripts/build/minify.mjs';
import { notices, NOTICES_FILE } from './scripts/build/notices.mjs';
import { distScope, platform, stripComments, umdScriptUrl } from './scripts/build/plugins.mjs';
import { slimGeodesic } from './scripts/build/slim-geodesic.mjs';

const { name, version, license } = JSON.parse(readFileSync('package.json', 'utf8'));

const ENTRIES = Object.entries({
  index: 'index',
  'country-coder': 'country-coder/index',
  polygons: 'polygons/index',
  places: 'places/index',
});

const inputs = (extension) =>
  Object.fromEntries(ENTRIES.map(([entry, path]) => [entry, resolve(`build/${path}${extension}`)]));

const output = (format, extension) => ({
  dir: 'dist',
  format,
  exports: 'named',
  generatedCode: 'es2015',
  entryFileNames: `[name]${extension}`,
  // Beside the entries, for src/package-root.ts.
  chunkFileNames: `chunk-[name]${extension}`,
});

const pluginsFor = (platformName) => [
  platform(platformName),
  townsFrom(platformName === 'bundle' ? 'embedded:towns' : './bundler/data/towns.mjs'),
  slimGeodesic(),
  nodeResolve(),
  stripComments(),
  notices(),
];

const nodeModules = {
  input: { ...inputs('.js'), cli: 'build/cli/main.js' },
  output: { ...output('es', '.mjs'), manualChunks: chunksByEntry(inputs('.js')) },
  plugins: [...pluginsFor('node'), distScope()],
};

const nodeCommonJs = {
  input: inputs('.js'),
  output: { ...output('cjs', '.js'), manualChunks: chunksByEntry(inputs('.js')) },
  plugins: pluginsFor('node'),
};

/** One file for each module, because a whole file is what every bundler can leave out. */
const forBundlers = {
  input: { ...inputs('.js'), index: 'build/index.bundle.js' },
  output: {
    dir: 'dist/bundler',
    preserveModules: true,
    preserveModulesRoot: 'build',
    // npm leaves out any folder called node_modules.
    entryFileNames: (chunk) => `${chunk.name.replaceAll('node_modules', 'vendor')}.mjs`,
  },
  plugins: [await embedData(), ...pluginsFor('bundle')],
};

const banner = `/*! ${name} ${version}, ${license}. Includes libraries: see ${NOTICES_FILE}. */`;
const forPages = { name: 'for-pages', renderChunk: (code) => `${banner}\n${toAscii(code)}` };
const umd = {
  format: 'umd',
  name: 'GeoIntelOffline',
  esModule: true,
  // What src/index.ts exports, without a second list of every name.
  outro: 'exports.default = { ...exports };',
};

const forScriptTags = {
  input: 'build/api.js',
  output: [
    { ...umd, file: 'dist/index.umd.js', plugins: [umdScriptUrl(), forPages] },
    { ...umd, file: 'dist/index.umd.min.js', plugins: [umdScriptUrl(), minify(), forPages] },
  ],
  plugins: pluginsFor('script'),
};

const forModuleTags = {
  input: 'build/index.js',
  output: { file: 'dist/index.esm.js', plugins: [forPages] },
  plugins: pluginsFor('script'),
};

const types = {
  input: inputs('.d.ts'),
  output: [output('es', '.d.mts'), output('es', '.d.ts')],
  plugins: [dts({ respectExternal: true }), notices()],
};

rmSync('dist', { recursive: true, force: true });

// robust-predicates fills buffers on import for all its predicates, of which one is used.
const treeshake = { moduleSideEffects: (id) => !id.includes('node_modules') };

export default [nodeModules, nodeCommonJs, forBundlers, forScriptTags, forModuleTags, types].map(
  (build) => ({ ...build, treeshake }),
);
