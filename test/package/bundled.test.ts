import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SERVER_ANSWERS, SERVER_ARGUMENTS } from './answers.js';
import { scriptBytes, withEsbuild, withVite, withWebpack } from './bundlers.js';
import { packedProject, run } from './project.js';

const project = packedProject();

// The bundle is in a folder of its own, from which no node_modules can be reached.
test.each([
  ['esm', '.mjs'],
  ['cjs', '.cjs'],
])('an app that esbuild bundles for Node as %s runs alone', async (format, extension) => {
  const options = { platform: 'node', format, outExtension: { '.js': extension } };
  const { folder, warnings } = await withEsbuild(project, 'server.mjs', options);
  expect(warnings).toEqual([]);
  const args = [join(folder, `main${extension}`), ...SERVER_ARGUMENTS];
  const { stdout, stderr } = run(process.execPath, args, folder);
  expect([JSON.parse(stdout), stderr]).toEqual([SERVER_ANSWERS, '']);
});

test('an app that webpack bundles for Node runs alone', async () => {
  const { folder, warnings } = await withWebpack(project, 'server.mjs', { target: 'node' });
  const { stdout } = run(process.execPath, ['main.js', ...SERVER_ARGUMENTS], folder);
  expect([JSON.parse(stdout), warnings]).toEqual([SERVER_ANSWERS, []]);
});

test('an app that requires the package is bundled with its data too', async () => {
  const contents = `require('geo-intel-offline').resolve(52, 13).then((r) => console.log(r.iso2));`;
  const options = {
    platform: 'node',
    entryPoints: undefined,
    stdin: { contents, resolveDir: project.folder },
  };
  const { folder, warnings } = await withEsbuild(project, '', options);
  expect([warnings, run(process.execPath, ['stdin.js'], folder).stdout]).toEqual([[], 'DE\n']);
});

test.each([
  ['esbuild', withEsbuild],
  ['Vite', withVite],
  ['webpack', withWebpack],
])('%s makes under 5 KB of an app that only measures', async (_, bundle) => {
  const { folder, warnings } = await bundle(project, 'haversine.mjs');
  expect(warnings).toEqual([]);
  expect(scriptBytes(folder)).toBeLessThan(5000);
});
