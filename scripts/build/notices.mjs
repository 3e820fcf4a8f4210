// Writes the licences of the libraries that ended up in dist/.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const NOTICES_FILE = 'THIRD-PARTY-NOTICES.txt';

const folders = new Set();

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  if (!file) throw new Error(`${name} is bundled, but has no licence file to quote.`);
  return `${name} ${version} (${license})\n\n${readFileSync(join(folder, file), 'utf8').trim()}\n`;
}

/** Every build adds its libraries to one file. */
export const notices = () => ({
  name: 'notices',
  writeBundle(_, bundle) {
    for (const [id, { renderedLength }] of Object.values(bundle).flatMap((file) =>
      Object.entries(file.modules ?? {}),
    )) {
      const folder = /^[^\0]*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0];
      if (folder && renderedLength > 0) folders.add(folder);
    }
    const sections = [
      'The files in this folder include these libraries. For the data, see ../data/README.md.\n',
      ...[...folders].sort().map(noticeOf),
    ];
    writeFileSync(join('dist', NOTICES_FILE), sections.join(`\n${'-'.repeat(72)}\n\n`));
  },
});
