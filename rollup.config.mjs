// Bundles what `tsc` leaves in build/. Libraries are bundled in, so the package installs alone.
import { existsSync, rmSync } from 'node:fs';
import commonjs from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { dts } from 'rollup-plugin-dts';

const ENTRIES = Object.entries({
  index: 'index',
  'country-coder': 'country-coder/index',
  polygons: 'polygons/index',
  places: 'places/index',
}).filter(([, path]) => existsSync(`src/${path}.ts`));

const inputs = (extension) =>
  Object.fromEntries(ENTRIES.map(([name, path]) => [name, `build/${path}${extension}`]));

const output = (format, extension) => ({
  dir: 'dist',
  format,
  exports: 'named',
  entryFileNames: `[name]${extension}`,
  chunkFileNames: `[name]-[hash]${extension}`,
});

const commonJsScope = {
  name: 'commonjs-scope',
  generateBundle() {
    this.emitFile({ type: 'asset', fileName: 'package.json', source: '{ "type": "commonjs" }\n' });
  },
};

/** The towns are one lazily imported module, which every build shares. */
const sharedTowns = {
  name: 'shared-towns',
  resolveId: (id) =>
    id.endsWith('/data/places/towns.mjs')
      ? { id: '../data/places/towns.mjs', external: 'absolute' }
      : null,
};

rmSync('dist', { recursive: true, force: true });

export default [
  {
    input: { ...inputs('.js'), cli: 'build/cli/main.js' },
    output: output('es', '.mjs'),
    plugins: [sharedTowns, nodeResolve(), commonjs()],
  },
  {
    input: inputs('.js'),
    output: output('cjs', '.js'),
    plugins: [sharedTowns, nodeResolve(), commonjs(), commonJsScope],
  },
  {
    input: inputs('.d.ts'),
    output: [output('es', '.d.mts'), output('es', '.d.ts')],
    plugins: [dts({ respectExternal: true })],
  },
];
