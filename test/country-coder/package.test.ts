import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../support/files.js';

/** Bundles an app that prints an expression, and runs it. */
function bundle(names, entry, expression) {
  const contents = `import { ${names} } from 'geo-intel-offline/${entry}'; console.log(${expression});`;
  const options = { bundle: true, minify: true, write: false };
  const [{ text }] = buildSync({ stdin: { contents, resolveDir: ROOT }, ...options }).outputFiles;
  const output = execFileSync(process.execPath, { input: text, encoding: 'utf8' }).trim();
  return { text, output, gzippedKb: gzipSync(text).length / 1000 };
}

describe('a bundled app', () => {
  it("carries country-coder's data with its licence, in under 300 KB", () => {
    const app = bundle('iso1A2Code, borders', 'country-coder', 'iso1A2Code([8, 50]), borders.type');
    expect(app.output).toBe('DE FeatureCollection');
    expect(app.text.includes('country-coder contributors')).toBe(true);
    expect(app.gzippedKb).toBeLessThan(300);
  });

  it('carries none of it for WhichPolygon alone', () => {
    const app = bundle('WhichPolygon', 'polygons', 'new WhichPolygon([]).query(8, 50)');
    expect(app.output).toBe('null');
    expect(app.gzippedKb).toBeLessThan(20);
  });
});

it("has types that stand in for upstream's", () => {
  const path = join(ROOT, 'drop-in.mts');
  const source = `
    import * as upstream from '@rapideditor/country-coder';
    import * as ours from 'geo-intel-offline/country-coder';
    export const dropIn: typeof upstream = ours;
    // @ts-expect-error: the types are not any.
    ours.iso1A2Code([8, 50]).length;`;
  const options = { strict: true, module: ts.ModuleKind.NodeNext, types: [], skipLibCheck: true };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (name) => (join(name) === path ? source : readFile(name));
  const problems = ts.getPreEmitDiagnostics(ts.createProgram([path], options, host));
  expect(problems.map(({ messageText }) => messageText)).toEqual([]);
});
