import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import ts from 'typescript';
import { beforeAll, describe, expect, test } from 'vitest';
import { packedProject, run } from '../package/project.js';
import { DATA_FILES, ROOT } from '../support/files.js';
import { membersOf } from './members.js';

const NAME = 'geo-intel-offline';

/** Each entry, with the file in types/ that declares it. */
const ENTRIES = [
  [NAME, 'index'],
  [`${NAME}/dist/index.js`, 'index'],
  [`${NAME}/dist/index.esm.js`, 'index'],
  [`${NAME}/country-coder`, 'country-coder'],
  [`${NAME}/places`, 'places'],
  [`${NAME}/polygons`, 'polygons'],
];

const SCRIPTS = ['dist/index.umd.js', 'dist/index.umd.min.js'];

const project = packedProject();
const at = (...parts: string[]) => join(project.folder, ...parts);
const installed = (path: string) => at('node_modules', NAME, path);

const standInPath = (entry: string, extension: string) =>
  at(`${entry.replace(/\W/g, '-')}.${extension}`);

/** Writes a module that compiles if all of an entry's values can stand in for the released ones. */
function writeStandIn(entry: string, types: string, extension: string): string {
  const path = standInPath(entry, extension);
  const declarations = readFileSync(join(ROOT, `test/release/types/${types}.d.ts`), 'utf8');
  writeFileSync(`${path}-released.d.${extension}`, declarations.replace(`'${NAME}'`, `'${entry}'`));
  writeFileSync(
    path,
    `import * as current from '${entry}';
     import * as released from './${basename(path)}-released.${extension.replace('t', 'j')}';
     export const values: typeof released = current;`,
  );
  return path;
}

let program: ts.Program;

beforeAll(() => {
  const files = ENTRIES.flatMap(([entry, types]) =>
    ['cts', 'mts'].map((extension) => writeStandIn(entry, types, extension)),
  );
  program = ts.createProgram(files, {
    strict: true,
    module: ts.ModuleKind.Node16,
    target: ts.ScriptTarget.ES2020,
    lib: ['lib.es2020.d.ts', 'lib.dom.d.ts'],
    types: [],
  });
});

function typesOf(entry: string, extension: string) {
  const file = program.getSourceFile(standInPath(entry, extension)) as ts.SourceFile;
  const [current, released] = file.statements.filter(ts.isImportDeclaration).map((statement) => {
    const module = program.getTypeChecker().getSymbolAtLocation(statement.moduleSpecifier);
    return module ? membersOf(program, module) : new Set<string>();
  });
  const errors = program
    .getSemanticDiagnostics(file)
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
  return { current, released: [...released], errors };
}

/** The released values that a module lacks when it runs. `load` is an expression that gives it. */
function missingValues(entry: string, load: string, flags: string[] = []): string[] {
  const { released } = typesOf(entry, 'mts');
  const isMethod = (path: string) => released.includes(`${path}()`);
  const named = released.filter((path) => /^\w+$/.test(path));
  const methods = released.filter(
    (path) => /^\w+(\.prototype)?\.\w+$/.test(path) && isMethod(path),
  );
  const isMain = ENTRIES.some(([name, types]) => name === entry && types === 'index');
  const paths = [...named, ...methods, ...(isMain ? named.map((name) => `default.${name}`) : [])];
  const script = `
    import { createRequire } from 'node:module';
    import { runInThisContext } from 'node:vm';
    import { readFileSync } from 'node:fs';
    const require = createRequire(import.meta.url);
    const module = ${load};
    const valueAt = (path) => path.split('.').reduce((value, name) => value?.[name], module);
    const paths = ${JSON.stringify(paths)};
    console.log(JSON.stringify(paths.filter((path) => valueAt(path) === undefined)));`;
  writeFileSync(at('values.mjs'), script);
  expect(named.length).toBeGreaterThan(1);
  return JSON.parse(run(process.execPath, [...flags, 'values.mjs'], project.folder).stdout);
}

describe.each(ENTRIES)('%s', (entry) => {
  test.each(['mts', 'cts'])('has every released type, member and option in a .%s', (extension) => {
    const { current, released, errors } = typesOf(entry, extension);
    expect(released.length).toBeGreaterThan(50);
    expect(released.filter((member) => !current.has(member))).toEqual([]);
    expect(errors).toEqual([]);
  });

  test('has every released value for import, require and bundlers', () => {
    expect(missingValues(entry, `await import('${entry}')`)).toEqual([]);
    expect(missingValues(entry, `require('${entry}')`)).toEqual([]);
    expect(missingValues(entry, `await import('${entry}')`, ['--conditions=module'])).toEqual([]);
  });
});

test.each(SCRIPTS)('%s has every released value in a script tag', (path) => {
  const source = `readFileSync(require.resolve('${NAME}/${path}'), 'utf8')`;
  expect(missingValues(NAME, `(runInThisContext(${source}), GeoIntelOffline)`)).toEqual([]);
});

test('dist/index.esm.js has every released value in a module tag', () => {
  cpSync(installed('dist/index.esm.js'), at('page.mjs'));
  expect(missingValues(NAME, `await import('./page.mjs')`)).toEqual([]);
});

test('every released path is in the package, and may be resolved', () => {
  const data = ['', 'lite/', 'natural-earth/'].flatMap((folder) =>
    DATA_FILES.map((name) => `data/${folder}${name}`),
  );
  const paths = ['package.json', ...SCRIPTS, ...data].map((path) => `${NAME}/${path}`);
  const script = `${JSON.stringify(paths)}.forEach((path) => require.resolve(path))`;
  expect(run(process.execPath, ['--eval', script], project.folder).stderr).toBe('');

  // Older tools read these fields in place of `exports`, and Spark jobs run the command by its path.
  const { main, module, types, bin } = JSON.parse(readFileSync(installed('package.json'), 'utf8'));
  const files = [main, module, types, bin['geo-intel'], 'dist/cli.mjs'];
  expect(files.filter((path) => !existsSync(installed(path)))).toEqual([]);
});
