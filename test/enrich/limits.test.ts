// The command runs with a small heap, and its peak memory is read as well, for the buffers.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { pipeline } from 'node:stream/promises';
import { expect, test } from 'vitest';
import { CLI } from '../support/cli.js';

const MB = 1e6;
const REPORT_PEAK = `data:text/javascript,process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS))`;

/** Feeds the command a head, some MB of a repeated text, and a tail. */
async function feed(head, repeated, megabytes, tail = '') {
  const flags = ['--max-old-space-size=96', '--import', REPORT_PEAK];
  const child = spawn(process.execPath, [...flags, CLI, 'enrich', '-']);
  const block = Buffer.from(repeated.repeat(Math.floor(MB / repeated.length)));
  let [sentMb, outputBytes, stderr] = [0, 0, ''];
  child.stdout.on('data', (data) => (outputBytes += data.length));
  child.stderr.on('data', (data) => (stderr += data));
  function* input() {
    yield head;
    for (; sentMb < megabytes; sentMb++) yield block;
    yield tail;
  }
  // A refusal closes the pipe.
  const [[status]] = await Promise.all([
    once(child, 'close'),
    pipeline(input, child.stdin).catch(() => {}),
  ]);
  const peakMb = (/peak (\d+)/.exec(stderr)?.[1] * 1024) / MB;
  return { status, stderr, sentMb, outputBytes, peakMb };
}

const ROW = '{"lat":1,"lon":2}';
const COLLECTION = '{"type":"FeatureCollection","features":[\n';
const FEATURE = '{"type":"Feature","geometry":{"type":"Point","coordinates":[2,48]}}';

test.each([
  ['an unclosed quote', 'lat,lon\n1,2\n"', '1,2\n', /Line 3: .*16 MB/],
  ['an endless first line', '', 'a', /Line 1: .*16 MB/],
  ['endless columns', 'lat,lon\n1,2\n', ',', /Line 3: .*100000 columns/],
  ['endless blank lines', '', '\n', /100000 empty rows/],
  ['endless long blank lines', '', `${' '.repeat(9999)}\n`, /no rows in the first/],
  ['an endless JSON text', `${ROW}\n{"a":"`, 'a', /Line 2: .*16 MB/],
  ['an endless broken line', `${ROW}\n`, '?', /Line 2: .*16 MB/],
  ['an endless feature', `${COLLECTION}{"a":[`, '[],', /Line 2: .*16 MB/],
  ['endless nesting in a line', `${ROW}\n`, '{"a":', /Line 2: .*256 levels/],
  ['endless nesting in a feature', `${COLLECTION}${FEATURE},\n`, '[', /Line 3: .*256 levels/],
])('refuses %s without reading on', async (_, head, repeated, message) => {
  const { status, stderr, sentMb, peakMb } = await feed(head, repeated, 500);
  expect(stderr).toMatch(message);
  expect(status).toBe(1);
  expect(sentMb).toBeLessThan(40);
  expect(peakMb).toBeLessThan(250);
});

test.each([
  ['a cell of 15 MB', 'lat,lon,a\n1,2,"', 'a,""\n', 15, '"\n'],
  ['a first record of 15 MB', '{"a":[', '[],', 15, '0],"lat":1,"lon":2}\n'],
  ['256 levels', `{"lat":1,"lon":2,"a":${'['.repeat(255)}${']'.repeat(255)}}`, ' ', 0, ''],
  [
    'short rows under a wide header',
    `lat,lon${','.repeat(99_998)}\n${'1,2\n'.repeat(2100)}`,
    ' ',
    0,
    '',
  ],
  ['CSV', 'lat,lon,note\n', `48,2,${'a'.repeat(200)}\n`, 300, ''],
  ['GeoJSON on one line', COLLECTION, `${FEATURE},`, 100, `${FEATURE}]}`],
])('takes %s in bounded memory', async (_, head, repeated, megabytes, tail) => {
  const { status, stderr, outputBytes, peakMb } = await feed(head, repeated, megabytes, tail);
  expect(stderr).toMatch(/Enriched [\d,]+ rows? in [\d.]+ s\.\n/);
  expect(status).toBe(0);
  expect(outputBytes).toBeGreaterThan(megabytes * MB * 0.99);
  expect(peakMb).toBeLessThan(megabytes === 15 ? 250 : 200);
});
