// Usage: npm run demo [-- PORT]. Port 0 takes any that is free.
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { sendFile } from './send-file.mjs';

const ROOT = fileURLToPath(new URL('../../', import.meta.url));
const port = process.argv[2] ?? process.env.PORT ?? '8080';

function stop(message) {
  console.error(message);
  process.exit(1);
}

if (!/^\d+$/.test(port) || Number(port) > 65_535) stop(`Not a port: ${JSON.stringify(port)}.`);

const server = createServer((request, response) => {
  const [path] = request.url.split('?');
  if (path === '/' || path === '/examples/demo') {
    response.writeHead(302, { Location: '/examples/demo/' }).end();
  } else if (/^\/(examples|dist|data)\//.test(path)) sendFile(response, ROOT, path, gzipSync);
  else response.writeHead(404).end();
});

server.on('error', ({ message }) => stop(`${message}. Try another port: npm run demo -- 8081`));
server.listen(Number(port), '127.0.0.1', () => {
  console.log(`The demo is at http://127.0.0.1:${server.address().port}/ (Ctrl+C stops it)`);
});
