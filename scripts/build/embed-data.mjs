// Turns data/ into modules, in parts that are small enough for bundlers not to warn.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { FILE_NAMES } from '../../build/format/files.js';
import { DATASET_FOLDERS } from '../../build/loader/dataset-names.js';
import { DataModules } from './data-modules.mjs';

const mapValues = (table, valueOf) =>
  Object.fromEntries(Object.entries(table).map(([key, value]) => [key, valueOf(value, key)]));

/** Source text for nested objects whose leaves are lists of paths. */
const sourceOf = (tree, referTo) =>
  Array.isArray(tree)
    ? `[${tree.map(referTo)}]`
    : `{${Object.entries(tree).map(([key, branch]) => `\n'${key}': ${sourceOf(branch, referTo)}`)}}`;

/** The modules that src/loader/platform/embedded.d.ts declares. */
function addDatasets(modules) {
  const paths = mapValues(DATASET_FOLDERS, (folder, dataset) =>
    mapValues(FILE_NAMES, (file) => {
      const json = gunzipSync(readFileSync(`data/${folder}${file}.gz`)).toString();
      return modules.addParts(`${dataset}-${file.replace('.json', '')}`, json);
    }),
  );
  modules.add('lazy', `export default ${sourceOf(paths, (path) => `() => import(${path})`)};`);

  const all = Object.values(paths).flatMap(Object.values).flat();
  const nameOf = (path) => `part${all.indexOf(path)}`;
  const imports = all.map((path) => `import ${nameOf(path)} from ${path};\n`).join('');
  modules.add('eager', `${imports}export default ${sourceOf(paths, nameOf)};`);
}

async function addTowns(modules) {
  const [credit] = /\/\*![^]*?\*\//.exec(readFileSync('data/places/towns.mjs', 'utf8'));
  const { default: towns } = await import('../../data/places/towns.mjs');
  const paths = modules.addParts('towns', JSON.stringify(towns));
  modules.add(
    'towns',
    `${credit}
    export async function load() {
      const parts = await Promise.all(${sourceOf(paths, (path) => `import(${path})`)});
      return { default: JSON.parse(parts.map((part) => part.default).join('')) };
    }`,
  );
}

export async function embedData() {
  const modules = new DataModules();
  addDatasets(modules);
  await addTowns(modules);
  return modules.plugin();
}

/** The package holds the towns once, in parts. This points a build's import of them there. */
export const townsFrom = (specifier) => ({
  name: 'towns-from',
  transform: (code) =>
    code.replace(
      /import\('[./]+data\/places\/towns\.mjs'\)/,
      `import('${specifier}').then(({ load }) => load())`,
    ),
  resolveId: (source) =>
    source === specifier && source.startsWith('.') ? { id: source, external: 'absolute' } : null,
});
