import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/files.js';
import { binOf, packedProject, run } from './project.js';

const project = packedProject();

test.each(['1.2.0', '2.0.0'])('TypeScript written for %s compiles', (version) => {
  const file = `for-${version}.ts`;
  copyFileSync(join(ROOT, 'test/fixtures/programs', file), join(project.folder, file));
  const flags = '--noEmit --strict --skipDefaultLibCheck --target es2020 --module node16';
  expect(run(binOf('tsc'), [...flags.split(' '), file], project.folder).stdout).toBe('');
});
