import { readFileSync } from 'node:fs';

/** The rows of a table in test/cases, as objects. */
export function readCases(name) {
  const text = readFileSync(new URL(`../cases/${name}.tsv`, import.meta.url), 'utf8');
  const [header, ...rows] = text
    .trimEnd()
    .split('\n')
    .map((line) => line.split('\t'));
  return rows.map((row) => Object.fromEntries(header.map((column, at) => [column, row[at]])));
}
