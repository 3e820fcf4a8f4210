import { FILE_KINDS, FILE_NAMES, type FileKind } from '../format/files.js';
import type { RawFile, RawFiles } from '../format/validate.js';
import { describe, messageOf } from '../checks/describe.js';
import { corruptGzip, isGzipped, parseFile } from './parse-file.js';
import { type Bytes, inflate, readAll } from './streams.js';

/** An instance of a global class. It compiles for users with neither DOM nor Node types, too. */
type Global<Name extends string> =
  typeof globalThis extends Record<Name, { prototype: infer Instance }> ? Instance : never;

export type BaseUrl = string | Global<'URL'>;

/** How far the three downloads have come, together. */
export interface LoadProgress {
  /** Bytes received. */
  loaded: number;
  /** Bytes expected, or null while a server has not said. */
  total: number | null;
}

export interface CDNOptions {
  /** Whether to add `.gz` to the file names. True by default. */
  useGzip?: boolean;
  /** Other names for the files, without `.gz`. */
  filenames?: Partial<Record<FileKind, string>>;
  /** Cancels the downloads. */
  signal?: Global<'AbortSignal'>;
  onProgress?: (progress: LoadProgress) => void;
}

/** Downloads the three files of a dataset at once. One failure cancels the other two. */
export async function fetchFiles(baseUrl: BaseUrl, options: CDNOptions): Promise<RawFiles> {
  if (typeof baseUrl !== 'string' && !(baseUrl instanceof URL)) {
    throw new TypeError(`The base URL must be text or a URL, got ${describe(baseUrl)}.`);
  }
  const { useGzip = true, filenames, signal, onProgress } = options;
  signal?.throwIfAborted();
  const downloads = new AbortController();
  const abort = (): void => downloads.abort();
  signal?.addEventListener('abort', abort);

  const parts = FILE_KINDS.map((): LoadProgress => ({ loaded: 0, total: null }));
  const report = (at: number, part: LoadProgress): void => {
    if (downloads.signal.aborted) return;
    parts[at] = part;
    onProgress?.(
      parts.reduce((sum, { loaded, total }) => ({
        loaded: sum.loaded + loaded,
        total: sum.total === null || total === null ? null : sum.total + total,
      })),
    );
  };

  try {
    const [geohashIndex, polygons, metadata] = await Promise.all(
      FILE_KINDS.map(async (kind, at): Promise<RawFile> => {
        const url = fileUrl(String(baseUrl), filenames?.[kind] ?? FILE_NAMES[kind], useGzip);
        const bytes = await download(url, downloads.signal, (part) => report(at, part));
        return parseFile(url, bytes && isGzipped(bytes) ? await inflateFile(url, bytes) : bytes);
      }),
    );
    signal?.throwIfAborted();
    return { geohashIndex, polygons, metadata };
  } catch (error) {
    abort();
    throw signal?.aborted ? signal.reason : error;
  } finally {
    signal?.removeEventListener('abort', abort);
  }
}

/** A query on the base, such as a version or a token, stays at the end. */
function fileUrl(baseUrl: string, name: string, useGzip: boolean): string {
  const end = baseUrl.search(/[?#]|$/);
  const folder = baseUrl.slice(0, end).replace(/([^/])\/*$/, '$1/');
  return folder + name + (useGzip && !name.endsWith('.gz') ? '.gz' : '') + baseUrl.slice(end);
}

async function download(
  url: string,
  signal: AbortSignal,
  report: (part: LoadProgress) => void,
): Promise<Bytes | null> {
  const fail = (cause: unknown): never => {
    throw new Error(`Failed to load ${url}: ${messageOf(cause)}. Check the URL and try again.`, {
      cause,
    });
  };
  const response = await fetch(url, { signal }).catch(fail);
  if (!response.ok) fail(`HTTP ${response.status}`);

  // The length of an encoded response counts other bytes than those that arrive here.
  const isEncoded = response.headers.has('Content-Encoding');
  const length = isEncoded ? 0 : Number(response.headers.get('Content-Length'));
  const reader = (response.body ?? new Blob().stream()).getReader();
  const bytes = await readAll(
    () => reader.read().catch(fail),
    (loaded) => report({ loaded, total: length >= loaded ? length : null }),
  );
  if (bytes) report({ loaded: bytes.length, total: bytes.length });
  return bytes;
}

function inflateFile(url: string, bytes: Bytes): Promise<Bytes | null> {
  if (typeof DecompressionStream === 'undefined') {
    throw new Error(`Cannot inflate ${url} here. Serve it gunzipped, and set useGzip to false.`);
  }
  return inflate(bytes).catch((error: unknown) => {
    throw corruptGzip(url, error);
  });
}
