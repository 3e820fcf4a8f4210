// Installs and builds whatever is missing or stale, so that a fresh clone needs no other command.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ensureInstalled, modifiedAt, npm, ROOT } from './npm.mjs';

/** @param {string} folder */
const filesIn = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' }).map((name) =>
    join(folder, name),
  );

ensureInstalled(ROOT);

const inputs = [
  ...['src', 'data', 'scripts/build'].flatMap(filesIn),
  'package.json',
  'rollup.config.mjs',
  'tsconfig.json',
];
// The types are the last thing that the build writes.
const builtAt = modifiedAt(join(ROOT, 'dist/index.d.ts'));
if (inputs.some((path) => modifiedAt(join(ROOT, path)) > builtAt)) npm('run build', ROOT);
