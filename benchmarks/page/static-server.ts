import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import { gzipSync } from 'node:zlib';
import { sendFile } from '../../examples/demo/send-file.mjs';

export interface StaticServer {
  url: string;
  /** All that it has sent, headers included. */
  sentBytes: () => number;
  close: () => void;
}

/** Serves a folder as a plain host does, with ranges and gzipped scripts. Nothing may be cached. */
export async function serve(folder: string): Promise<StaticServer> {
  const scripts = new Map<string, Buffer>();
  const sockets: Socket[] = [];
  const server = createServer(({ url: path = '/' }, response) => {
    response.setHeader('Cache-Control', 'no-store');
    void sendFile(response, folder, path, (bytes: Buffer) => {
      if (!scripts.has(path)) scripts.set(path, gzipSync(bytes, { level: 9 }));
      return scripts.get(path);
    });
  }).on('connection', (socket) => sockets.push(socket));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    sentBytes: () => sockets.reduce((sum, socket) => sum + socket.bytesWritten, 0),
    close: () => server.close().closeAllConnections(),
  };
}
