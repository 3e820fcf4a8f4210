import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { DongnaeEngine } from '../../src/places/index.js';
import { geoIntel } from '../support/cli.js';
import { ROOT, scratchFolder } from '../support/files.js';

const world = await DongnaeEngine.world();

test.each([
  [48.8584, 2.2945, 'Paris', 'FR'],
  [48.8049, 2.1204, 'Versailles', 'FR'],
  [40.758, -73.9855, 'New York City', 'US'],
  [-33.8568, 151.2153, 'Sydney', 'AU'],
  [90, 0, 'Longyearbyen', 'SJ'],
  [-16.5, -179.99, 'Labasa', 'FJ'],
])('%d, %d is nearest to %s', (lat, lon, dnname, iso2) => {
  expect(world.where(lat, lon)).toMatchObject({ dnname, iso2 });
});

test('a town has its GeoNames id, position and population', () => {
  expect(world.get('2988507')).toEqual({
    dnid: '2988507',
    dnname: 'Paris',
    dnlatitude: 48.8534,
    dnlongitude: 2.3488,
    dnradius: expect.closeTo(0.03 * 2_138_551 ** 0.4, 2),
    iso2: 'FR',
    population: 2_138_551,
  });
});

test.each([
  ['Paris', 'FR'],
  ['london', 'GB'],
  ['SAO PAULO', 'BR'],
])('of the towns called %s, search prefers the large one', (name, iso2) => {
  expect(world.search(name).iso2).toBe(iso2);
});

test('the towns are at most 1.2 MB gzipped', () => {
  expect(gzipSync(readFileSync(join(ROOT, 'data/places/towns.mjs'))).length).toBeLessThan(1.2e6);
});

test('the command gives the nearest town on its own side of the border, and none at sea', () => {
  // San Ysidro, California, lies within the circle of Tijuana.
  expect(world.where(32.555, -117.045).dnname).toBe('Tijuana');
  expect(geoIntel(['32.555', '-117.045', '--place']).stdout).toMatch(
    /^Place +Imperial Beach, [\d.]+ km away$/m,
  );
  expect(JSON.parse(geoIntel(['0', '-30', '--place', '--json']).stdout).place).toBeNull();
  const input = 'lat,lon\n32.555,-117.045\n0,-30\n';
  expect(geoIntel(['enrich', '-', '--add', 'place'], { input }).stdout).toBe(
    'lat,lon,place\n32.555,-117.045,Imperial Beach\n0,-30,\n',
  );
});

test("the command takes the user's list instead", () => {
  const path = join(scratchFolder(), 'depots.csv');
  writeFileSync(path, 'dnid,dnname,dnlatitude,dnlongitude,dnradius\n01,Buoy,0,0,1\n02,Far,9,9,1\n');
  expect(geoIntel(['0', '1', '--places', path]).stdout).toMatch(/^Place +Buoy, 110.2 km away$/m);
  const args = ['enrich', '-', '--places', path, '--add', 'placeId,place'];
  expect(geoIntel(args, { input: 'lat,lon\n0,1\n' }).stdout).toBe(
    'lat,lon,placeId,place\n0,1,01,Buoy\n',
  );
});
