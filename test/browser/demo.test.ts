import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { get } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { readPoint } from '../../examples/demo/read-point.js';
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

test.each([
  ['49, 8.2', [49, 8.2]],
  [' (−33.5 151) ', [-33.5, 151]],
  [`48°30'N 2°15'36"w`, [48.5, expect.closeTo(-2.26)]],
  ['40W30S', [-30, -40]],
  ['276', null],
  ['48,85 2,35', null],
  ['1N 2S', null],
  ['-1S 2E', null],
  [`1°60' 2`, null],
])('the demo reads %s as %j', (text, point) => {
  expect(readPoint(text)).toEqual(point);
});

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

async function openDemo(options) {
  const opened = await openPage(url, options);
  await opened.page.locator('#loading').waitFor({ state: 'hidden' });
  return opened;
}

async function search(page, text) {
  await page.getByLabel('Coordinates or country').fill(text);
  await page.keyboard.press('Enter');
}

const resultOf = async (page) => (await page.innerText('#result')).replace(/\s+/g, ' ');
const pointOf = async (page) => (await page.innerText('#point')).split(',').map(Number);

describe.runIf(hasChromium)('in Chromium', () => {
  test('it answers clicks and typed places, from its own files alone', async () => {
    const { page, problems, requests } = await openDemo();
    await search(page, '49.0, 8.2');
    expect(await resultOf(page)).toMatch(
      /Germany Confidence 0\.6\d.*Nearest border France, 2\.\d km/,
    );

    // France lies to the south-west. Dragging it to the centre brings it under the same pixel.
    const { x, y, width, height } = await page.locator('#map').boundingBox();
    const [left, top] = [x + width / 2, y + height / 2];
    await page.mouse.move(left - 200, top + 250);
    await page.mouse.down();
    await page.mouse.move(left, top, { steps: 3 });
    await page.mouse.up();
    expect(await page.innerText('#country')).toBe('Germany');
    await page.mouse.click(left, top);
    expect(await resultOf(page)).toMatch(/France.*Europe\/Paris Nearest border Germany/);

    await search(page, 'aotearoa');
    await expect.poll(() => page.innerText('#country')).toBe('New Zealand');
    await search(page, '30N 40W');
    expect(await resultOf(page)).toMatch(/Open sea.*Etc\/GMT\+3 Nearest country Portugal/);
    await search(page, '95, 10');
    expect(await page.innerText('#problem')).toContain('Latitude must be between -90 and 90');
    await search(page, '<img src=x>');
    expect(await page.innerText('#problem')).toContain('<img src=x>');
    expect(await page.locator('img').count()).toBe(0);

    expect(requests.filter((request) => !request.startsWith(url))).toEqual([]);
    expect(problems).toEqual([]);
  });

  test('it works by keyboard at the width of a phone', async () => {
    const { page, problems } = await openDemo({ viewport: { width: 320, height: 640 } });
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await press('Tab');
    await page.keyboard.type('-15, -50');
    await press('Enter', ...Array(6).fill('Tab'), 'ArrowRight', 'Enter');
    const [lat, lon] = await pointOf(page);
    expect([lat, lon > -50]).toEqual([-15, true]);
    await press('+', 'ArrowLeft', 'ArrowLeft', 'Enter');
    expect(await pointOf(page)).toEqual([-15, -50]);

    await page.evaluate(() => {
      window.labels = [];
      CanvasRenderingContext2D.prototype.fillText = (text) => window.labels.push(text);
    });
    await press(...Array(4).fill('Tab'), 'Space');
    // The geohash of the point starts with 6v.
    await page.waitForFunction(() => window.labels.some((text) => text.startsWith('6v')));
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
    expect(problems).toEqual([]);
  });

  test('it shows how far loading has come, names a failure and tries again', async () => {
    const path = '/data/polygons.json.gz';
    let download;
    const stall = (response) =>
      (download = response.writeHead(200, { 'Content-Length': 3e6 })).write('{');
    const { url, routes } = await serve(ROOT, { [path]: stall });
    const { page } = await openPage(`${url}/examples/demo/`);
    await page.waitForFunction(() => document.querySelector('progress').value > 0.1);
    expect(await page.isDisabled('#query')).toBe(true);

    download.destroy();
    await page.getByText(`Failed to load ${url}${path}`).waitFor();
    routes[path] = undefined;
    await page.getByText('Try again', { exact: true }).click();
    await page.locator('#loading').waitFor({ state: 'hidden' });
    expect(await page.isDisabled('#query')).toBe(false);
  });
});
