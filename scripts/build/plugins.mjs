import { transform } from 'esbuild';

/** @typedef {import('rollup').Plugin} Plugin */

/**
 * Leaves the imports that match as they are written.
 * @type {(pattern: RegExp) => Plugin}
 */
export const keepImports = (pattern) => ({
  name: 'keep-imports',
  resolveId: (id, importer) => (importer && pattern.test(id) ? { id, external: true } : null),
});

/**
 * Prints code without its comments, which are in the types, and by default in ASCII, which reads
 * the same whatever charset a server or a page names.
 * @type {(options?: import('esbuild').TransformOptions) => Plugin}
 */
export const reprint = (options) => ({
  name: 'reprint',
  renderChunk: async (code) =>
    (await transform(code, { legalComments: 'inline', ...options })).code,
});

/**
 * What stands for `import.meta.url` in a format that has none.
 * @type {(expression: string) => Plugin}
 */
export const importMetaUrl = (expression) => ({
  name: 'import-meta-url',
  resolveImportMeta: () => expression,
});

/**
 * Writes dist/package.json. With no `type`, index.js is CommonJS and index.esm.js is told to be a
 * module by its syntax. Bundlers read `sideEffects` from the nearest package.json.
 * @returns {Plugin}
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
