import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { ROOT, scratchFolder } from '../support/files.js';

/** A comment after a statement, or else the lines of comment right below it that end a paragraph. */
const EXPECTED = /^(?: \/\/ (.*)|((?:\n *\/\/ .*)+)(?=\n\n|\n?$))/;

const prelude = (texts: string[]) => `
import { deepStrictEqual, strictEqual } from 'node:assert';
import { format } from 'node:util';
const expectedTexts = ${JSON.stringify(texts)};
const notPrinted = new Set(expectedTexts.keys());
const mustPrint = (at) => (...values) => {
  notPrinted.delete(at);
  strictEqual(format(...values), expectedTexts[at]);
};
process.on('beforeExit', () => deepStrictEqual([...notPrinted].map((at) => expectedTexts[at]), []));
`;

/** The code, with a check in place of each `console.log` whose output is given in a comment. */
function withChecks(code: string): string {
  const file = ts.createSourceFile('example.mjs', code, ts.ScriptTarget.Latest, true);
  const texts: string[] = [];
  let checked = '';
  let copied = 0;
  function visit(node: ts.Node): void {
    if (ts.isCallExpression(node) && node.expression.getText() === 'console.log') {
      const statement = ts.findAncestor(node, ts.isStatement) ?? node;
      const [, beside, below] = EXPECTED.exec(code.slice(statement.end)) ?? [];
      const text = beside ?? below?.replace(/\n *\/\/ /g, '\n').slice(1);
      if (text !== undefined) {
        checked += `${code.slice(copied, node.getStart())}mustPrint(${texts.push(text) - 1})`;
        copied = node.expression.end;
      }
    }
    ts.forEachChild(node, visit);
  }
  visit(file);
  return prelude(texts) + checked + code.slice(copied);
}

/** Runs an example as a module, where the package is installed. */
export function runExample(code: string) {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(ROOT, join(cwd, 'node_modules/geo-intel-offline'), 'junction');
  writeFileSync(join(cwd, 'example.mjs'), withChecks(code));
  return spawnSync(process.execPath, ['example.mjs'], { cwd, encoding: 'utf8' });
}
