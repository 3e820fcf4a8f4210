// Runs the ```console blocks of the command's page. In their output, "..." stands for any text.
import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { CLI } from '../support/cli.js';
import { readPage } from './pages.js';

const SESSIONS = [...readPage('docs/cli.md').matchAll(/^```console\n\$ (.*)\n([^]*?)^```/gm)].map(
  ([, line, output]) => ({ line, output }),
);

const escape = (text: string) => text.replace(/[^\w\s]/g, '\\$&');

test.skipIf(process.platform === 'win32').each(SESSIONS)('$line', ({ line, output }) => {
  const script = line.replace('geo-intel', '"$0" "$1"');
  const { stdout } = spawnSync('sh', ['-c', script, process.execPath, CLI], { encoding: 'utf8' });
  expect(stdout).toMatch(
    new RegExp(
      `^${output
        .split(/\.\.\.\n?/)
        .map(escape)
        .join('[^]*')}$`,
    ),
  );
});
