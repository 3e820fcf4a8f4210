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

rmSync('dist', { recursive: true, force: true });

export default [
  {
    input: { ...inputs('.js'), cli: 'build/cli/main.js' },
    output: output('es', '.mjs'),
    plugins: [nodeResolve(), commonjs()],
  },
  {
    input: inputs('.js'),
    output: output('cjs', '.js'),
    plugins: [nodeResolve(), commonjs(), commonJsScope],
  },
  {
    input: inputs('.d.ts'),
    output: [output('es', '.d.mts'), output('es', '.d.ts')],
    plugins: [dts({ respectExternal: true })],
  },
];
