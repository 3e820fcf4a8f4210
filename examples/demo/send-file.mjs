import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';

const TYPES = {
  '.css': 'text/css',
  '.gz': 'application/gzip',
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.mjs': 'text/javascript',
  '.svg': 'image/svg+xml',
};

/** Answers with the file at a URL's path. Only plain names pass, so no path leaves the folder. */
export async function sendFile(response, folder, path) {
  const file = path.endsWith('/') ? `${path}index.html` : path;
  const type = /^(\/[\w-][\w.-]*)+$/.test(file) && TYPES[extname(file)];
  const bytes = type && (await readFile(join(folder, file)).catch(() => null));
  if (!bytes) return response.writeHead(404, { 'Content-Type': 'text/plain' }).end('Not found');
  response.writeHead(200, { 'Content-Type': type, 'Content-Length': bytes.length }).end(bytes);
}
