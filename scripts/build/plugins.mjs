import { resolve } from 'node:path';
import { transform } from 'esbuild';

/** Puts another file of src/loader/platform in the place of its index. */
export const platform = (name) => ({
  name: 'platform',
  resolveId: (source) =>
    source.endsWith('/platform/index.js') ? resolve(`build/loader/platform/${name}.js`) : null,
});

/** Comments are in the types. Here they would be packed six times, and read at every start. */
export const stripComments = () => ({
  name: 'strip-comments',
  renderChunk: async (code) => (await transform(code, { legalComments: 'inline' })).code,
});

/** In UMD, the URL of the script tag, or of the file that Node requires. */
export const umdScriptUrl = () => ({
  name: 'umd-script-url',
  resolveImportMeta: () =>
    `(globalThis.document?.currentScript?.src || (typeof __filename === 'string' &&
      globalThis.process?.getBuiltinModule?.('node:url').pathToFileURL(__filename).href))`,
});

/**
 * With no `type`, index.js is CommonJS and index.esm.js is told to be a module by its syntax.
 * Bundlers read `sideEffects` from the nearest package.json, so it is repeated here.
 */
export const distScope = () => ({
  name: 'dist-scope',
  generateBundle() {
    this.emitFile({
      type: 'asset',
      fileName: 'package.json',
      source: '{ "sideEffects": false }\n',
    });
  },
});
