import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { get } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { ROOT } from '../support/files.js';
import { hasChromium, openPage } from './chromium.js';
import { serve } from './server.js';

const SERVE = join(ROOT, 'examples/demo/serve.mjs');

let server, url;

beforeAll(async () => {
  server = spawn(process.execPath, [SERVE, '0']);
  [url] = /http:\S+/.exec(await once(server.stdout, 'data'));
});

afterAll(() => server.kill());

test.each(['/package.json', '/dist/../package.json', '/data/%2e%2e/package.json', '/data/%'])(
  'the server does not give out %s',
  async (path) => {
    const [response] = await once(get(url, { path }), 'response');
    expect(response.resume().statusCode).toBe(404);
  },
);

test('the server says what to do when its port is taken', () => {
  const { status, stderr } = spawnSync(process.execPath, [SERVE, new URL(url).port]);
  expect([status, String(stderr)]).toEqual([1, expect.stringContaining('Try another port')]);
});

const LITE = '/data/lite/polygons.json.gz';

async function search(page, text) {
  await page.getByLabel('Town, country or coordinates').fill(text);
  await page.keyboard.press('Enter');
}

/** Waits until the text of an element matches. */
const shows = (page, pattern, selector = '#result') =>
  expect
    .poll(async () => (await page.innerText(selector)).replace(/\s+/g, ' '), { timeout: 90_000 })
    .toMatch(pattern);

/** From now on, `window.labels` gathers the texts that are drawn on the map. */
const recordLabels = (page) =>
  page.evaluate(() => {
    window.labels = [];
    CanvasRenderingContext2D.prototype.fillText = (text) => window.labels.push(text);
  });

describe.runIf(hasChromium)('in Chromium', () => {
  test('it answers clicks and typed places, from its own files alone', async () => {
    const { page, problems, requests } = await openPage(url);
    await search(page, '49.0, 8.2');
    await shows(page, /Germany.*Confidence 0\.6\d.*Nearest border France, 2\.\d km/);

    // France lies to the south-west. Dragging it to the centre brings it under the same pixel.
    const { x, y, width, height } = await page.locator('#map').boundingBox();
    const [left, top] = [x + width / 2, y + height / 2];
    await page.mouse.move(left - 200, top + 250);
    await page.mouse.down();
    await page.mouse.move(left, top, { steps: 3 });
    await page.mouse.up();
    expect(await page.innerText('#country')).toBe('Germany');
    await page.mouse.click(left, top);
    await shows(page, /France.*Europe\/Paris Nearest border Germany/);

    await search(page, 'aotearoa');
    await shows(page, /^New Zealand/);
    await search(page, '30N 40W');
    await shows(page, /^Open sea \S+ \S+ Local time .*Etc\/GMT\+3 Nearest country Portugal/);

    await page.clock.setFixedTime('2026-07-01T12:00Z');
    await search(page, 'Paris');
    await shows(
      page,
      /^France.*Subdivision Paris.* Nearest town Paris Local time Wed,? 14:00 GMT\+02/,
    );
    await page.locator('#matches button', { hasText: 'Paris, Canada' }).click();
    await shows(page, /^Canada.*Ontario Nearest town Paris/);
    await search(page, 'paris, usa');
    await shows(page, /^United States.*Texas/);

    await search(page, '95, 10');
    await shows(page, /between -90 and 90/, '#problem');
    expect(await page.isVisible('#result')).toBe(false);
    await search(page, '<img src=x>');
    await shows(page, /Town or country not found: "<img src=x>"/, '#problem');
    expect(await page.locator('img').count()).toBe(0);

    expect(requests.filter((request) => !request.startsWith(url))).toEqual([]);
    expect(problems).toEqual([]);
  });

  test('on a phone it fits the answer, names countries close up, and works by keys', async () => {
    const { page, problems } = await openPage(url, { viewport: { width: 390, height: 664 } });
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await recordLabels(page);
    await press('Tab');
    await page.keyboard.type('49, 8.2');
    await press('Enter');
    await shows(page, /^Germany[^…]*$/);
    const size = () => [
      document.documentElement.scrollWidth,
      document.documentElement.scrollHeight,
    ];
    expect(await page.evaluate(size)).toEqual([390, 664]);

    // The circle around the point reaches the border, 2.6 km away, so the map is some 20 km high.
    await shows(page, /^5 km$/, '#scale');
    await page.evaluate(() => (window.labels = []));
    await press(...Array(7).fill('Tab'), 'ArrowRight', 'Enter');
    await shows(page, /^49.0000, 8\.2[1-9]/, '#point');
    await page.waitForFunction(() => window.labels.includes('Germany'));
    await press('+', 'ArrowLeft', 'ArrowLeft', 'Enter');
    await shows(page, /^49.0000, 8.2000$/, '#point');

    await press(...Array(4).fill('Tab'), 'Space');
    // The geohash of the point starts with u0t.
    await page.waitForFunction(() => window.labels.some((text) => text.startsWith('u0t')));
    expect(problems).toEqual([]);
  });

  test('it answers before the map has arrived, and can try the map again', async () => {
    let download;
    const stall = (response) =>
      (download = response.writeHead(200, { 'Content-Length': 6e5 })).write('{');
    const { url, routes } = await serve(ROOT, { [LITE]: stall });
    const { page } = await openPage(`${url}/examples/demo/`);
    await page.waitForFunction(() => document.querySelector('progress').value > 0);
    await search(page, '35.68, 139.69');
    await shows(page, /^Japan.*Asia\/Tokyo/);

    routes[LITE] = (response) => response.writeHead(404).end();
    download.destroy();
    await page.getByText(`Failed to load ${url}${LITE}`).waitFor();
    routes[LITE] = undefined;
    await page.getByText('Try again', { exact: true }).click();
    await shows(page, /Nearest country/);
    await shows(page, /km$/);
  });
});
