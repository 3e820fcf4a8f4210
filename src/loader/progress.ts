/** How far the downloads of a dataset have come, together. */
export interface LoadProgress {
  /** Bytes received. It never falls, and never passes `total`. */
  loaded: number;
  /** Bytes expected, or null while a server has not said. Once it is known it stays the same. */
  total: number | null;
}

/** Takes the bytes of one file so far, which a retry sets back, and its size if that is known. */
type FileProgress = (loaded: number, size: number | null) => void;

/** One listener for each of several files, which together report one steady sum. */
export function sumProgress(count: number, report: (sum: LoadProgress) => void): FileProgress[] {
  const parts = Array.from({ length: count }, (): LoadProgress => ({ loaded: 0, total: null }));
  return parts.map((part) => (loaded, size) => {
    if (size !== null) part.total ??= Math.max(size, part.loaded);
    part.loaded = Math.min(Math.max(part.loaded, loaded), part.total ?? Infinity);
    // A file is complete at its size, also where its host first gave another.
    if (loaded === size) part.loaded = part.total ?? size;
    report(
      parts.reduce((sum, { loaded, total }) => ({
        loaded: sum.loaded + loaded,
        total: sum.total === null || total === null ? null : sum.total + total,
      })),
    );
  });
}
