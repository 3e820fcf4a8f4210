import { readFileSync } from 'node:fs';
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

const UNUSED_GEODESIC_METHODS =
  /^ {2}(a\.Accumulator\S*|g\.Geodesic\.prototype\.(\w*Direct\w*|\w*Line|Polygon)) = function[^]*?^ {2}};/gm;

/**
 * GeographicLib's main file is a UMD bundle that runs on import. This makes a module of the
 * part that measures a distance, and runs it on first use.
 */
export const slimGeodesic = () => ({
  name: 'slim-geodesic',
  resolveId: (source) =>
    source === 'geographiclib-geodesic' ? resolve('node_modules', source, 'src/Geodesic.js') : null,
  load(id) {
    if (!/geographiclib-geodesic.src.Geodesic\.js$/.test(id)) return null;
    const [maths, geodesic] = [resolve(id, '../Math.js'), id].map((path) =>
      readFileSync(path, 'utf8'),
    );
    const source = (maths + geodesic).replace(UNUSED_GEODESIC_METHODS, '');
    return `function create() { ${source}\n return geodesic.Geodesic; }
      let Geodesic;
      export default { get Geodesic() { return (Geodesic ??= create()); } };`;
  },
});

/** In UMD, the URL of the script tag, or of the file that Node requires. */
export const umdScriptUrl = () => ({
  name: 'umd-script-url',
  resolveImportMeta: () =>
    `(typeof __filename === 'string'
      ? globalThis.process?.getBuiltinModule?.('node:url').pathToFileURL(__filename).href
      : globalThis.document?.currentScript?.src)`,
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
