import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { geoIntel } from '../support/cli.js';
import { ROOT, scratchFolder } from '../support/files.js';
import { FORMAT_1 } from '../support/rectangles.js';

const FIELDS =
  'country,iso2,iso3,continent,timezone,confidence,borderDistanceKm,neighbor,disputed,' +
  'subdivision,subdivisionName,place,placeId';

const POINT = '{"type":"Feature","properties":{},"geometry":{"type":"Point","coordinates":[2,48]}}';

const FILES = {
  'in.csv': 'lat,lon,where\n48,2,"48,2"\n',
  'in.tsv': 'lat\tlon\n48\t2\n',
  'bare.csv': '48.5;2.5\n',
  'places.csv': 'dnid,dnname,dnlatitude,dnlongitude,dnradius\n1,Home,48,2,1\n',
  ndjson: '{"lat":48,"lon":2}\n',
  json: '[{"lat":48,"lon":2}]',
  geojson: `{"type":"FeatureCollection","features":[${POINT}]}`,
};

/** What a line prints, in a folder with the files above. It must exit with 0. */
function output(line: string): string {
  const cwd = scratchFolder();
  for (const [name, content] of Object.entries(FILES)) writeFileSync(join(cwd, name), content);
  cpSync(FORMAT_1, join(cwd, 'built'), { recursive: true });
  cpSync(join(ROOT, 'test/fixtures/rectangles.geojson'), join(cwd, 'shapes.geojson'));
  const { status, stdout, stderr } = geoIntel(line.split(' '), { cwd });
  expect(status, stderr).toBe(0);
  return stdout;
}

test.each([
  '--help',
  '-h',
  'help enrich',
  '--version',
  '-v',
  '48 2 --dataset default --places places.csv',
  '48 2 --dataset natural-earth',
  '-30.5 -30.5 --data-dir built',
  '--json --dataset lite distance 1,2 3,4 --unit km --method haversine',
  'distance 1,2 3,4 --unit mile --method vincenty --data-dir built',
  'distance 1,2 3,4 --unit km --method spherical',
  'distance 1,2 3,4 --unit km --method auto',
  'random 1,2 --radius 5 --unit m --count 2 --seed 1',
  'random 1,2 --radius 5 --unit mile -n 2',
  'random 1,2 --radius 5 --unit degree',
  'enrich in.csv --output out.csv --lat lat --lon lon --prefix my_ --strict --quiet --dataset lite',
  'enrich in.csv -o out.csv.gz --point where --wrap-longitude -q --data-dir built --format csv',
  'enrich bare.csv --no-header --delimiter ; --encoding windows-1252 --places places.csv',
  'enrich in.tsv --format tsv --delimiter tab',
  'enrich ndjson --format ndjson',
  'enrich ndjson --format jsonl',
  'enrich json --format json',
  'enrich geojson --format geojson',
])('`geo-intel %s` still runs', (line) => {
  output(line);
});

const COUNTRY = 'country iso2 iso3 continent timezone confidence';

test.each([
  ['48 2 --place', `${COUNTRY} borderDistanceKm neighbor disputed claimants place`],
  ['France', `${COUNTRY} latitude longitude`],
  ['distance 1,2 FR', 'distance unit method fromLocation toLocation fromCoordinates toCoordinates'],
  ['random FR', 'coordinates region regionType totalRequested totalGenerated'],
  ['random 1,2 --radius 5 --unit km', 'coordinates center radius radiusUnit'],
  [
    'build shapes.geojson out --countries FR --continents Europe --tolerance 10',
    'folder countries regions bytes',
  ],
])('`geo-intel %s --json` still gives its keys', (line, keys) => {
  const printed = Object.keys(JSON.parse(output(`${line} --json`)));
  expect(printed).toEqual(expect.arrayContaining(keys.split(' ')));
});

test('a town still has its keys', () => {
  const { place } = JSON.parse(output('48.85 2.35 --place --json'));
  const keys = 'dnid dnname dnlatitude dnlongitude dnradius iso2 population distance';
  expect(Object.keys(place)).toEqual(expect.arrayContaining(keys.split(' ')));
});

test('enrich still has its fields, and adds the same six by default', () => {
  const header = (flags: string) => output(`enrich in.csv ${flags}`).split('\n')[0];
  expect(header(`--add ${FIELDS}`)).toBe(`lat,lon,where,${FIELDS}`);
  expect(header('-q')).toBe(`lat,lon,where,${COUNTRY.replaceAll(' ', ',')}`);
});
