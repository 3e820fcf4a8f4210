import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { readJsonFile } from '../../src/cli/json-file.js';
import { scratchFolder } from '../support/files.js';

function read(bytes: Uint8Array): unknown {
  const path = join(scratchFolder(), 'in.geojson');
  writeFileSync(path, bytes);
  return readJsonFile(path);
}

const CROATIAN = ['Šibenik', 'Požega', 'L’Œil "€"'];

test.each([
  ['windows-1252', false, CROATIAN],
  ['cp949', false, ['서울특별시', '똠방각하', '부산광역시']],
  ...['utf-8', 'utf-16le', 'utf-16be'].flatMap((encoding) =>
    [true, false].map((addBOM): [string, boolean, string[]] => [encoding, addBOM, CROATIAN]),
  ),
])('reads %s (byte-order mark: %s), gzipped or not', (encoding, addBOM, names) => {
  const bytes = iconv.encode(JSON.stringify({ names }), encoding, { addBOM });
  expect(read(bytes)).toEqual({ names });
  expect(read(gzipSync(bytes))).toEqual({ names });
});

test('one name in Windows-1252 does not spoil the others in UTF-8', () => {
  const bytes = Buffer.concat([
    Buffer.from('["Šibenik","Čakovec","Đakovo",'),
    iconv.encode('"Požega"]', 'windows-1252'),
  ]);
  expect(read(bytes)).toEqual(['Šibenik', 'Čakovec', 'Đakovo', 'Požega']);
});

test('UTF-16 that is cut short is an error that names the file', () => {
  expect(() => read(iconv.encode('["Šibenik"]', 'utf-16').subarray(0, -1))).toThrow(
    /in\.geojson .*cut short/,
  );
});
