import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { LAZY_ANSWERS } from '../package/answers.js';
import { appWith } from './app.js';

test.each([
  ['node', ['--env=node']],
  ['jsdom', ['--env=jsdom']],
  // As React Native's preset sets it up.
  ['react-native', ['--testEnvironmentOptions={"customExportConditions":["react-native"]}']],
])('Jest passes in its %s environment', (_, flags) => {
  const app = appWith('jest');
  writeFileSync(join(app.folder, 'expected.json'), JSON.stringify(LAZY_ANSWERS));
  const { stdout } = app.run('jest', '--json', '--no-watchman', '--no-cache', ...flags);
  expect(JSON.parse(stdout)).toMatchObject({ numPassedTests: 3, numFailedTests: 0 });
});
