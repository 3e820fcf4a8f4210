import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { EAGER_ANSWERS, LAZY_ANSWERS } from '../package/answers.js';
import { scriptBytes, withEsbuild, withVite, withWebpack } from '../package/bundlers.js';
import { packedProject } from '../package/project.js';
import { hasChromium, openPage, STRICT_POLICY } from './chromium.js';
import { serve } from './server.js';

describe.runIf(hasChromium)('in Chromium', () => {
  const project = packedProject();

  async function openBundle(bundle, app) {
    const { folder, warnings } = await bundle(project, app);
    const server = await serve(folder, {}, STRICT_POLICY);
    const { page, problems } = await openPage(server.url);
    return {
      ...server,
      folder,
      warnings,
      problems,
      run: () => page.evaluate(() => globalThis.run()),
    };
  }

  describe.each([
    ['Vite', withVite],
    ['webpack', withWebpack],
  ])('an app from %s', (_, bundle) => {
    test.each(['lookup.mjs', 'default-export.mjs'])(
      'fetches one dataset, lazily: %s',
      async (app) => {
        const { folder, paths, warnings, problems, run } = await openBundle(bundle, app);
        expect(scriptBytes(folder, paths)).toBeLessThan(120_000);
        expect(await run()).toBe('America/New_York');
        expect(scriptBytes(folder, paths)).toBeLessThan(scriptBytes(folder) / 2);
        expect([...warnings, ...problems]).toEqual([]);
      },
    );

    test('has the other datasets and the towns', async () => {
      const { warnings, problems, run } = await openBundle(bundle, 'lazy-data.mjs');
      expect(await run()).toEqual(LAZY_ANSWERS);
      expect([...warnings, ...problems]).toEqual([]);
    });

    test('has data at once where it asks for that, and is only told that it is large', async () => {
      const { warnings, problems, run } = await openBundle(bundle, 'eager-data.mjs');
      expect(await run()).toEqual(EAGER_ANSWERS);
      const aboutSize = /limit|larger than|performance recommendations|^- |reporter/i;
      const others = warnings.filter((text) => !aboutSize.test(text));
      expect([...others, ...problems]).toEqual([]);
    });

    test('works in a worker', async () => {
      const { run } = await openBundle(bundle, 'worker-page.mjs');
      expect(await run()).toBe('America/New_York');
    });
  });

  test('a chunk that is missing gets an error with the remedy, and a retry succeeds', async () => {
    const { folder, routes, run } = await openBundle(withWebpack, 'lookup.mjs');
    const chunks = readdirSync(folder).map((name) => `/${name}`);
    for (const chunk of chunks) routes[chunk] = (response) => response.writeHead(404).end();
    await expect(run()).rejects.toThrow(/default dataset: [^]*every chunk of the bundle/);
    for (const chunk of chunks) routes[chunk] = undefined;
    await expect.poll(run, { timeout: 60_000 }).toBe('America/New_York');
  });

  test('an app from esbuild works, as one file', async () => {
    const { warnings, problems, run } = await openBundle(withEsbuild, 'lazy-data.mjs');
    expect(await run()).toEqual(LAZY_ANSWERS);
    expect([...warnings, ...problems]).toEqual([]);
  });
});
