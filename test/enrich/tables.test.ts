import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { FIELDS } from '../../src/enrich/fields.js';
import { FORMATS } from '../../src/enrich/formats.js';

/** The rows of the table in docs/batch.md that starts with a heading, in lower case. */
function tableUnder(heading) {
  const page = readFileSync(new URL('../../docs/batch.md', import.meta.url), 'utf8');
  const table = page.split(/(?:\r?\n){2}/).find((block) => block.startsWith(`| ${heading} `));
  return table
    .split(/\r?\n/)
    .slice(2)
    .map((line) =>
      line
        .toLowerCase()
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );
}

const lowered = (rows) => rows.map((cells) => cells.map((cell) => cell.toLowerCase()));

test('the docs list every field as the table of fields has it', () => {
  const rows = Object.entries(FIELDS).map(([name, { type, description }]) => [
    `\`${name}\``,
    type,
    description,
  ]);
  expect(tableUnder('Field')).toEqual(lowered(rows));
});

test('the docs list every format as the table of formats has it', () => {
  const rows = Object.entries(FORMATS).map(([name, { description }]) => [
    `\`${name}\``,
    description,
  ]);
  expect(tableUnder('`--format`')).toEqual(lowered(rows));
});
