import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import type { Writable } from 'node:stream';
import { finished, pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import type { Chunks } from '../enrich/unpack.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Writes each chunk while the next is made, and is done with it before asking for a third. */
export async function writeChunks(chunks: Chunks, stream: Writable): Promise<void> {
  let written = Promise.resolve<Error | null | undefined>(null);
  let settle: (error?: Error | null) => void = () => {};
  stream.on('error', (error) => settle(error));
  const finishWrite = async (): Promise<void> => {
    const error = await written;
    if (error) throw stream.errored ?? error;
  };
  for await (const chunk of chunks) {
    await finishWrite();
    written = new Promise((resolve) => stream.write(chunk, (settle = resolve)));
  }
  await finishWrite();
}

/** Writes a file, gzipped if its name says so. It is there in full, or stays as it was. */
export async function writeFile(chunks: Chunks, path: string): Promise<void> {
  const write = (fd: number): Promise<void> => writeTo(fd, chunks, /\.gz$/i.test(path));
  const existing = fs.statSync(path, { throwIfNoEntry: false });
  if (existing?.isDirectory()) throw new Error(`${path} is a folder. Give -o a file's name.`);
  try {
    // A device or a named pipe cannot be replaced.
    if (existing && !existing.isFile()) await write(fs.openSync(path, 'w'));
    else await replace(existing ? fs.realpathSync(path) : path, existing, write);
  } catch (error) {
    const { syscall, code, message } = error as NodeJS.ErrnoException;
    if (syscall === undefined || syscall === 'read') throw error;
    const reason = code === 'ENOENT' ? 'its folder does not exist' : message.split(',')[0];
    throw new Error(`Cannot write ${path}: ${reason}.`, { cause: error });
  }
}

async function writeTo(fd: number, chunks: Chunks, isGzipped: boolean): Promise<void> {
  const file = fs.createWriteStream('', { fd });
  const gzip = isGzipped ? createGzip({ chunkSize: 2 ** 17 }) : null;
  const closed = gzip ? pipeline(gzip, file) : finished(file);
  const stream = gzip ?? file;
  try {
    await Promise.all([writeChunks(chunks, stream).then(() => stream.end()), closed]);
  } finally {
    stream.destroy();
  }
}

async function replace(
  path: string,
  existing: fs.Stats | undefined,
  write: (fd: number) => Promise<void>,
): Promise<void> {
  const temporary = join(dirname(path), `.geo-intel-${randomBytes(6).toString('hex')}.tmp`);
  const remove = (): void => fs.rmSync(temporary, { force: true });
  const stop = (signal: NodeJS.Signals): void => {
    remove();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, stop);
  try {
    if (existing) fs.accessSync(path, fs.constants.W_OK);
    await write(fs.openSync(temporary, 'wx', existing ? 0o600 : 0o666));
    if (existing) {
      // The old content goes only once the new is on the disk.
      const fd = fs.openSync(temporary, 'r+');
      fs.fsyncSync(fd);
      fs.closeSync(fd);
      fs.chmodSync(temporary, existing.mode);
    }
    fs.renameSync(temporary, path);
  } finally {
    remove();
    for (const signal of SIGNALS) process.off(signal, stop);
  }
}
