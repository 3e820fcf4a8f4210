import { mkdirSync, mkdtempSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/**
 * Puts files in a folder, which keeps its other files. All are written in full before any takes
 * its place, so a full disk leaves the folder as it was.
 */
export function replaceFiles(
  folder: string,
  files: readonly [name: string, bytes: Uint8Array][],
): void {
  const isFolder = (path: string): boolean | undefined =>
    statSync(path, { throwIfNoEntry: false })?.isDirectory();
  if (isFolder(folder) === false) throw new Error(`${folder} is a file, not a folder.`);
  const blocked = files.map(([name]) => join(folder, name)).find(isFolder);
  if (blocked) throw new Error(`${blocked} is a folder, and cannot be replaced by a file.`);

  const created = mkdirSync(folder, { recursive: true });
  const staging = mkdtempSync(join(folder, '.geo-intel-'));
  try {
    for (const [name, bytes] of files) writeFileSync(join(staging, name), bytes);
    for (const [name] of files) renameSync(join(staging, name), join(folder, name));
  } catch (error) {
    if (created) rmSync(created, { recursive: true, force: true });
    throw error;
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}
