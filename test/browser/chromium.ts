import { chromium } from 'playwright-core';
import { afterAll, onTestFinished } from 'vitest';
import { launchOptions } from './launch-options.js';

export const hasChromium = launchOptions !== null;

export const STRICT_POLICY = { 'Content-Security-Policy': "default-src 'self'" };

let browser;

afterAll(async () => (await browser)?.close());

/** A fresh page at a URL. `problems` gathers what it throws, and logs as a warning or an error. */
export async function openPage(url, options = {}) {
  browser ??= chromium.launch(launchOptions);
  const page = await (await browser).newPage(options);
  onTestFinished(() => page.close());
  page.setDefaultTimeout(120_000);
  const problems = [];
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => {
    const isIcon = message.location().url.endsWith('/favicon.ico');
    if (/warning|error/.test(message.type()) && !isIcon) problems.push(message.text());
  });
  await page.goto(url);
  return { page, problems, requests };
}
