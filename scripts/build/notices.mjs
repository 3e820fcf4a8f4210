// Writes the licences of the libraries that ended up in dist/, and the credits in its code.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const NOTICES_FILE = 'THIRD-PARTY-NOTICES.txt';

const HEADING = `The files in this folder include the following. For the datasets, see data/README.md.
The towns and villages are from GeoNames (geonames.org), CC BY 4.0: see data/places/README.md.`;

/** @type {Set<string>} */
const found = new Set();

/** @param {string} folder */
function licenceOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  if (!file) throw new Error(`${name} is bundled, but has no licence file to quote.`);
  return `${name} ${version} (${license})\n\n${readFileSync(join(folder, file), 'utf8').trim()}`;
}

/**
 * Each step that takes in libraries adds them to one file.
 * @returns {import('rollup').Plugin}
 */
export const notices = () => ({
  name: 'notices',
  writeBundle(_, bundle) {
    const modules = Object.values(bundle).flatMap((file) =>
      file.type === 'chunk' ? Object.entries(file.modules) : [],
    );
    for (const [id, { code }] of modules) {
      if (!code) continue;
      const folder = /^[^\0]*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0];
      const notice = folder ? licenceOf(folder) : /^\/\*!([^]*?)\*\//m.exec(code)?.[1].trim();
      if (notice) found.add(notice);
    }
    const text = [HEADING, ...[...found].sort()].join(`\n\n${'-'.repeat(72)}\n\n`);
    writeFileSync(join('dist', NOTICES_FILE), `${text}\n`);
  },
});
