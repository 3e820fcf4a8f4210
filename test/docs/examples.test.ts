// Runs each ```js block of the docs as a module, where the package is installed. A line such as
// `console.log(x); // text` must print that text. A ```js no-run block is left out.
import { spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ROOT, scratchFolder } from '../support/files.js';

const PAGES = ['.', 'docs', 'data'].flatMap((folder) =>
  readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(folder, name)),
);

const read = (page) => readFileSync(join(ROOT, page), 'utf8');

const EXAMPLES = PAGES.flatMap((page) =>
  [...read(page).matchAll(/^```js\n(.*?)^```/gms)].map(({ 1: code, index }) => ({
    place: `${page}:${read(page).slice(0, index).split('\n').length}`,
    code,
  })),
);

const PRELUDE = `
import { strictEqual } from 'node:assert';
import { format } from 'node:util';
const mustPrint = (text, ...values) => strictEqual(format(...values), text);
`;

describe('the docs', () => {
  it.each(EXAMPLES)('have an example at $place that does as it says', ({ code }) => {
    const cwd = scratchFolder();
    mkdirSync(join(cwd, 'node_modules'));
    symlinkSync(ROOT, join(cwd, 'node_modules/geo-intel-offline'), 'junction');
    const checked = code.replace(
      /console\.log\((.*)\); \/\/ (.*)/g,
      (_, values, text) => `mustPrint(${JSON.stringify(text)}, ${values});`,
    );
    writeFileSync(join(cwd, 'example.mjs'), PRELUDE + checked);
    const { status, stderr } = spawnSync(process.execPath, ['example.mjs'], {
      cwd,
      encoding: 'utf8',
    });
    expect(status, stderr).toBe(0);
  });

  it.each(PAGES)('link from %s only to files that exist', (page) => {
    const targets = [...read(page).matchAll(/\]\((?!https?:|#)([^)#\s]+)[^)]*\)/g)].map(
      (match) => match[1],
    );
    expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
  });
});
