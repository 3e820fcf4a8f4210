import { cpSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { install, packedTarball, run } from '../package/project.js';
import { ROOT, scratchFolder } from '../support/files.js';

export const DEPLOY = join(ROOT, 'test/deploy');

const packed = packedTarball();

/** One of apps/ with the packed package installed. It lies below the tools, so it finds them. */
export function appWith(name) {
  mkdirSync(join(DEPLOY, 'installed'), { recursive: true });
  const folder = mkdtempSync(join(DEPLOY, 'installed', name));
  const remove = () => rmSync(folder, { recursive: true, force: true });
  onTestFinished(remove);
  install(folder, packed.tarball);
  cpSync(join(DEPLOY, 'apps', name), folder, { recursive: true });

  return {
    folder,
    run: (tool, ...args) => run(join(DEPLOY, 'node_modules/.bin', tool), args, folder),
    /** Copies paths to a folder that reaches no node_modules, and removes the app. */
    deploy(paths) {
      const target = scratchFolder();
      for (const path of paths) {
        cpSync(join(folder, path), join(target, path), { recursive: true, verbatimSymlinks: true });
      }
      remove();
      return target;
    },
  };
}
