import { resolve } from 'node:path';
import { toAscii } from './ascii.mjs';

/** webpack warns of a chunk over 250,000 bytes, and a part grows when it is quoted. */
const PART_LENGTH = 200_000;

const idOf = (name) => resolve(`build/data/${name}.js`);

/** Modules that exist only in the build. They end up in dist/bundler/data/. */
export class DataModules {
  #sources = new Map();

  add(name, source) {
    this.#sources.set(idOf(name), source);
  }

  /** Adds a JSON text as modules that each export a part of it, and gives their quoted paths. */
  addParts(name, json) {
    const text = toAscii(json);
    return Array.from({ length: Math.ceil(text.length / PART_LENGTH) }, (_, at) => {
      const part = text.slice(at * PART_LENGTH, (at + 1) * PART_LENGTH);
      this.add(`${name}-${at + 1}`, `export default ${JSON.stringify(part)};`);
      return `'./${name}-${at + 1}.js'`;
    });
  }

  /** Other modules import one of these as `embedded:NAME`. */
  plugin() {
    return {
      name: 'data-modules',
      resolveId: (source, importer) => {
        if (this.#sources.has(importer)) return resolve(importer, '..', source);
        return source.startsWith('embedded:') ? idOf(source.split(':')[1]) : null;
      },
      load: (id) => this.#sources.get(id),
    };
  }
}
