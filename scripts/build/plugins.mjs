import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { minify } from '@swc/core';
import { transform } from 'esbuild';
import { toAscii } from './ascii.mjs';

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
 * GeographicLib's main file joins its four source files. This joins, unchanged, the two that measure
 * a distance, and so leaves out lines and areas: 2 KB of the script, gzipped.
 * @returns {Plugin}
 */
export const distancesOnly = () => ({
  name: 'distances-only',
  load(id) {
    if (!id.endsWith('geographiclib-geodesic.min.js') || id.startsWith('\0')) return null;
    const read = (/** @type {string} */ file) => readFileSync(join(dirname(id), 'src', file));
    return `${read('Math.js')}\n${read('Geodesic.js')}\nmodule.exports = geodesic;`;
  },
});

/**
 * Prints code without its comments, which are in the types, and by default in ASCII, which Node
 * holds in half the memory.
 * @type {(options?: import('esbuild').TransformOptions, chunkName?: string) => Plugin}
 */
export const reprint = (options, chunkName) => ({
  name: 'reprint',
  async renderChunk(code, { name }) {
    if (chunkName !== undefined && name !== chunkName) return null;
    const printed = (await transform(code, { legalComments: 'inline', ...options })).code;
    // esbuild escapes strings and names, but leaves regular expressions as they are written.
    return options?.charset === 'utf8' ? printed : toAscii(printed);
  },
});

/** @type {(options: import('@swc/core').JsMinifyOptions) => Plugin} */
export const minified = (options) => ({
  name: 'minified',
  async renderChunk(code) {
    /** @type {import('@swc/core').JsFormatOptions} */
    const format = { asciiOnly: true, comments: 'some', preserveAnnotations: !options.compress };
    return (await minify(code, { ecma: 2020, format, ...options })).code;
  },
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
 *
 * A `require` in React Native has the same export conditions in Metro, which needs the bundlers'
 * build, as in Jest, which needs Node's. So it gets a file of native/ that requires Node's build,
 * and Metro alone reads the field that redirects that.
 * @type {(entries: string[]) => Plugin}
 */
export const distScope = (entries) => ({
  name: 'dist-scope',
  generateBundle() {
    /** @type {(fileName: string, source: string) => string} */
    const write = (fileName, source) => this.emitFile({ type: 'asset', fileName, source });
    const redirects = entries.map((entry) => [`./${entry}.js`, `./bundler/${entry}.mjs`]);
    const manifest = { sideEffects: false, 'react-native': Object.fromEntries(redirects) };
    write('package.json', `${JSON.stringify(manifest, null, 2)}\n`);
    for (const entry of entries) {
      write(`native/${entry}.js`, `module.exports = require('../${entry}.js');\n`);
    }
  },
});
