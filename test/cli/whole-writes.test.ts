import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CLI } from '../support/cli.js';
import { ROOT, scratchFolder } from '../support/files.js';

const ROWS = `lat,lon\n${'48.8566,2.3522\n'.repeat(1000)}`;
const ENRICHED = `lat,lon,iso2\n${'48.8566,2.3522,FR\n'.repeat(1000)}`;
const ENRICH = 'geo enrich in.csv --add iso2';
const BUILD = 'geo build in.geojson data';

/** A folder with the inputs, and a shell in which `geo` is the command. */
function workspace() {
  const cwd = scratchFolder();
  const at = (name: string) => join(cwd, name);
  fs.writeFileSync(at('in.csv'), ROWS);
  fs.copyFileSync(join(ROOT, 'test/fixtures/rectangles.geojson'), at('in.geojson'));
  const shell = (line: string) =>
    spawnSync('bash', ['-c', `geo() { "$NODE" "$CLI" "$@"; }; ${line}`], {
      cwd,
      encoding: 'utf8',
      env: { ...process.env, NODE: process.execPath, CLI },
    });
  const read = (name: string) => fs.readFileSync(at(name), 'utf8');
  const drafts = (folder = '.') => fs.readdirSync(at(folder)).filter((name) => name[0] === '.');
  return { cwd, at, shell, read, drafts };
}

const PRINTERS = [
  ENRICH,
  'geo 48.85 2.35',
  'geo France --json',
  'geo distance 1,2 3,4',
  'geo random 1,2 --radius 5 -n 100',
  `${BUILD} --json`,
  'geo --help',
  'geo --version',
];

describe.runIf(process.platform === 'linux')('on a disk that fills', () => {
  test.each(PRINTERS)('`%s` fails if only the start of its output fits', (line) => {
    const { at, shell } = workspace();
    // The limit is in KiB, and leaves room for two bytes.
    fs.writeFileSync(at('out'), 'x'.repeat(100 * 1024 - 2));
    const { status, stderr } = shell(`ulimit -f 100; ${line} >> out`);
    expect(stderr).toContain('Cannot write the output: file too large.');
    expect(status).toBe(1);
  });

  test.each([`${ENRICH} > out`, `${ENRICH} -o out`, `${ENRICH} -o /dev/fd/3 3> out`])(
    '`%s` fails if its last write is cut short',
    (line) => {
      const { shell, drafts } = workspace();
      const { status, stderr } = shell(`ulimit -f 10; ${line}`);
      expect([status, drafts()]).toEqual([1, []]);
      expect(stderr).toMatch(/file too large\.\n$/);
    },
  );

  test.each(['geo 1 2 > /dev/full', `${ENRICH} > /dev/full`, `${ENRICH} -o /dev/full`])(
    '`%s` fails',
    (line) => {
      const { status, stderr } = workspace().shell(line);
      expect(status).toBe(1);
      expect(stderr).toMatch(/no space left on device\.\n$/);
    },
  );

  test('a build leaves the old dataset', () => {
    const { shell, drafts } = workspace();
    const before = shell(`${BUILD}; cksum data/*`).stdout;
    const { status, stderr } = shell(`ulimit -f 0; ${BUILD} --tolerance 5000`);
    expect(stderr).toContain('Cannot write data: file too large.');
    expect([status, shell('cksum data/*').stdout, drafts('data')]).toEqual([1, before, []]);
  });
});

describe.runIf(process.platform === 'linux')('the output', () => {
  test('is whole in a pipe that is read late, and in a named pipe', () => {
    const { shell } = workspace();
    const lines = shell('geo random 1,2 --radius 5 -n 30000 | (sleep 0.5; wc -l)').stdout;
    expect(Number(lines)).toBe(30_000);
    expect(shell(`mkfifo pipe; cat pipe & ${ENRICH} -o pipe; wait`).stdout).toBe(ENRICHED);
  });

  test('goes after what is in a file that the shell opened to append', () => {
    const { shell, read } = workspace();
    shell(`echo old > out; ${ENRICH} -o /dev/fd/3 3>> out`);
    expect(read('out')).toBe(`old\n${ENRICHED}`);
  });

  test('goes through a link to a file that does not exist yet', () => {
    const { shell, read } = workspace();
    shell(`mkdir a b; ln -s ../b/real a/link; ${ENRICH} -o a/link`);
    expect([read('a/link'), read('b/real')]).toEqual([ENRICHED, ENRICHED]);
  });

  test.each([
    [`${ENRICH} -o out`, 'out'],
    [BUILD, 'data/metadata.json.gz'],
  ])('of `%s` keeps the owner and mode of the file it replaces', (line, name) => {
    const { at, shell } = workspace();
    shell(line);
    // Only root can give a file away.
    if (process.getuid?.() === 0) fs.chownSync(at(name), 1234, 5678);
    fs.chmodSync(at(name), 0o640);
    const { uid, gid, mode, ino } = fs.statSync(at(name));
    expect(shell(line).status).toBe(0);
    expect(fs.statSync(at(name))).toMatchObject({ uid, gid, mode });
    expect(fs.statSync(at(name)).ino).not.toBe(ino);
  });

  test.each(['2>&-', '2> /dev/full'])('is written with %s', (redirection) => {
    const { shell, read, drafts } = workspace();
    const { status } = shell(`${ENRICH} -o out ${redirection} && ${BUILD} ${redirection}`);
    expect([status, read('out'), drafts()]).toEqual([0, ENRICHED, []]);
  });

  test('is written when the reader of stderr has gone', async () => {
    const { cwd, read, drafts } = workspace();
    const args = [CLI, 'enrich', '-', '--add', 'iso2', '-o', 'out'];
    const child = spawn(process.execPath, args, { cwd });
    await once(child.stderr.destroy(), 'close');
    child.stdin.end(ROWS);
    expect(await once(child, 'exit')).toEqual([0, null]);
    expect([read('out'), drafts()]).toEqual([ENRICHED, []]);
  });
});
