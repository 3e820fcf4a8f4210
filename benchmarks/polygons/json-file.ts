import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Keeps a value in a file while `use` runs, for contestants in other processes to read. */
export function withJsonFile<T>(value: unknown, use: (file: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), 'geo-intel-'));
  try {
    const file = join(folder, 'input.json');
    writeFileSync(file, JSON.stringify(value));
    return use(file);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
