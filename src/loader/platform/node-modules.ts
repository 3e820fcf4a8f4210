// Node's modules, each loaded when it is first used. An `import` would load them all at once, and
// read every lazy export of theirs, which takes longer than the first answer does.
import { createRequire } from 'node:module';
import type { NodeModules } from './disk.js';

const load = /* @__PURE__ */ createRequire(import.meta.url);

export const node: NodeModules = {
  get fs() {
    return load('node:fs') as NodeModules['fs'];
  },
  get path() {
    return load('node:path') as NodeModules['path'];
  },
  get url() {
    return load('node:url') as NodeModules['url'];
  },
  get zlib() {
    return load('node:zlib') as NodeModules['zlib'];
  },
};
