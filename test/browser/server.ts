import { once } from 'node:events';
import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';
import { sendFile } from '../../examples/demo/send-file.mjs';

/**
 * Serves a folder until the test ends. `routes` maps a path to a page's text or to a handler, and
 * may be changed meanwhile. `requests` lists what was asked for, and `paths` their URLs.
 */
export async function serve(folder, routes = {}, headers = {}) {
  const paths = [];
  const requests = [];
  const server = createServer((request, response) => {
    const [path] = request.url.split('?');
    paths.push(request.url);
    requests.push(request);
    response.setHeaders(new Map(Object.entries(headers)));
    const route = routes[path];
    if (typeof route === 'function') return route(response, () => sendFile(response, folder, path));
    if (route === undefined) return sendFile(response, folder, path);
    const type = path.endsWith('js') ? 'text/javascript' : 'text/html';
    response.writeHead(200, { 'Content-Type': type }).end(route);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  return { url: `http://127.0.0.1:${server.address().port}`, paths, requests, routes };
}

/** Ways for one gzipped file to go wrong, each with what the error must say. */
export const FAULTS = [
  ['a 404', /HTTP 404/, () => (response) => response.writeHead(404).end()],
  ['an HTML fallback page', /is an HTML page/, () => '\n<!doctype html><title>App</title>'],
  [
    'a cut connection',
    /Failed to load/,
    (bytes) => (response) => {
      response.writeHead(200, { 'Content-Length': bytes.length });
      response.write(bytes.subarray(0, 5000), () => response.destroy());
    },
  ],
  ['a truncated file', /truncated/, (bytes) => (response) => response.end(bytes.subarray(0, -9))],
  ['an empty file', /truncated/, () => (response) => response.end()],
  [
    'a wrong checksum',
    /corrupt/,
    (bytes) => (response) => response.end(Uint8Array.from(bytes).with(-8, bytes.at(-8) ^ 1)),
  ],
];
