// Usage: node scripts/ensure-installed.mjs FOLDER...
// Runs `npm ci` in each folder whose packages are missing or older than its lockfile.
import { join } from 'node:path';
import { ensureInstalled, ROOT } from './npm.mjs';

for (const folder of process.argv.slice(2)) ensureInstalled(join(ROOT, folder));
