// Turns data/ into the modules that src/loader/platform/embedded.d.ts declares.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { FILE_NAMES } from '../../build/format/files.js';
import { DATASET_FOLDERS } from '../../build/loader/dataset-names.js';
import { toAscii } from './ascii.mjs';

/** webpack warns of a chunk over 250,000 bytes, and a part grows when it is quoted. */
const PART_LENGTH = 200_000;

/** JSON text as modules that each export one part of it, by file name. */
export function partModules(name, json) {
  const text = toAscii(json);
  return Array.from({ length: Math.ceil(text.length / PART_LENGTH) }, (_, at) => ({
    name: `${name}-${at + 1}`,
    code: `export default ${JSON.stringify(text.slice(at * PART_LENGTH, (at + 1) * PART_LENGTH))};\n`,
  }));
}

const idOf = (name) => resolve(`build/data/${name}.js`);

const objectOf = (table, valueOf) =>
  `{\n${Object.entries(table)
    .map(([key, value]) => `'${key}': ${valueOf(key, value)},\n`)
    .join('')}}`;

export function embedData() {
  const modules = new Map();
  const imports = [];

  const tableOf = (referTo) =>
    objectOf(DATASET_FOLDERS, (dataset, folder) =>
      objectOf(FILE_NAMES, (_, file) => {
        const json = gunzipSync(readFileSync(`data/${folder}${file}.gz`)).toString();
        const parts = partModules(`${dataset}-${file.replace('.json', '')}`, json);
        for (const { name, code } of parts) modules.set(idOf(name), code);
        return `[${parts.map(({ name }) => referTo(`'./${name}.js'`)).join(', ')}]`;
      }),
    );

  const lazy = tableOf((path) => `() => import(${path})`);
  const eager = tableOf(
    (path) => `part${imports.push(`import part${imports.length + 1} from ${path};`)}`,
  );
  modules.set(idOf('lazy'), `export default ${lazy};`);
  modules.set(idOf('eager'), `${imports.join('\n')}\nexport default ${eager};`);

  return {
    name: 'embed-data',
    resolveId(source, importer) {
      if (source.startsWith('embedded:')) return idOf(source.slice('embedded:'.length));
      return modules.has(importer) ? resolve(importer, '..', source) : null;
    },
    load: (id) => modules.get(id),
  };
}
