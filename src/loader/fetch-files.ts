import { FILE_KINDS, FILE_NAMES, type FileKind } from '../format/files.js';
import type { RawFile, RawFiles } from '../format/validate.js';
import { describe } from '../checks/describe.js';
import { download, withoutSecrets } from './download.js';
import { corruptGzip, isGzipped, parseFile } from './parse-file.js';
import { type LoadProgress, sumProgress } from './progress.js';
import { type Bytes, inflate } from './streams.js';

export type { LoadProgress };

/** An instance of a global class. It compiles for users with neither DOM nor Node types, too. */
type Global<Name extends string> =
  typeof globalThis extends Record<Name, { prototype: infer Instance }> ? Instance : never;

export type BaseUrl = string | Global<'URL'>;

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

  const activity = { lastAt: 0 };
  const listeners = sumProgress(FILE_KINDS.length, (sum) => {
    if (!downloads.signal.aborted) onProgress?.(sum);
  });

  try {
    const [geohashIndex, polygons, metadata] = await Promise.all(
      FILE_KINDS.map(async (kind, at): Promise<RawFile> => {
        const url = fileUrl(String(baseUrl), filenames?.[kind] ?? FILE_NAMES[kind], useGzip);
        const name = withoutSecrets(url);
        const onChunk = listeners[at];
        const bytes = await download(url, { activity, signal: downloads.signal, onChunk });
        if (bytes) onChunk(bytes.length, bytes.length);
        return parseFile(name, bytes && isGzipped(bytes) ? await inflateFile(name, bytes) : bytes);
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

function inflateFile(name: string, bytes: Bytes): Promise<Bytes | null> {
  if (typeof DecompressionStream === 'undefined') {
    throw new Error(`Cannot inflate ${name} here. Serve it gunzipped, and set useGzip to false.`);
  }
  return inflate(bytes).catch((error: unknown) => {
    throw corruptGzip(name, error);
  });
}
