import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** @param {string} path */
export const modifiedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/**
 * Runs npm with all its output on stderr, which leaves stdout to the command that follows.
 * @param {string} command
 * @param {string} cwd
 */
export function npm(command, cwd) {
  const { status } = spawnSync(`npm ${command}`, { cwd, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

/** @param {string} folder */
export function ensureInstalled(folder) {
  const installedAt = modifiedAt(join(folder, 'node_modules/.package-lock.json'));
  if (installedAt < modifiedAt(join(folder, 'package-lock.json'))) {
    // Under `npm install --global` of a git URL, this npm would inherit the flag.
    npm('ci --include=dev --ignore-scripts --global=false', folder);
  }
}
