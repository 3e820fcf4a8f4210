import { expect, test } from 'vitest';
import { codesOf, run } from './run.js';

// Buenos Aires, New York and Paris.
test.each([
  ['words', 'lat,lat_ref,lon,lon_ref\n34.6,South,58.4,West\n40.7,north,74,WEST\n', 'AR US'],
  ['French words', 'lat;h1;lon;h2\n34,6;Sud;58,4;Ouest\n48,85;Nord;2,35;Est\n', 'AR FR'],
  ['columns at the end', 'lat,lon,name,NS,EW\n34.6,58.4,a,S,W\n48.85,2.35,b,N,E\n', 'AR FR'],
  ['columns in front', 'E/W,N/S,id,lat,lon\nW,S,1,34.6,58.4\nW,N,2,40.7,74\n', 'AR US'],
  ['columns with no telling names', 'a,b,id,lat,lon\nS,W,1,34.6,58.4\nN,E,2,48.85,2.35\n', 'AR FR'],
  ['one column for one axis', 'lat,lon,lon_dir\n40.7,74,W\n48.85,2.35,E\n', 'US FR'],
  ['one column for both', 'lat,lon,hemisphere\n34.6,58.4,SW\n48.85,2.35,N/E\n', 'AR FR'],
  ['signs', 'lat,lat_sign,lon,lon_sign\n34.6,-1,58.4,-1\n48.85,1,2.35,1\n', 'AR FR'],
  ['bare signs', 'lat_sign,lat,lon_sign,lon\n-,34.6,-,58.4\n+,48.85,+,2.35\n', 'AR FR'],
  ['columns beside a pair', 'position,ns,ew\n"34.6, 58.4",S,W\n', 'AR'],
  ['both the number and a column', 'lat,ns,lon,ew\n-34.6,S,-58.4,W\n48.85,,2.35,\n', 'AR FR'],
  ['both the cell and a column', 'lat,ns,lon,ew\n34.6 S,S,58.4 W,W\n40.7 N,,74 W,\n', 'AR US'],
  ['a missing hemisphere', 'lat,ns,lon,ew\n34.6,S,58.4,W\n40.7,N,74,\nNA,NA,NA,NA\n', 'AR - -'],
  ['columns that fill up later', 'lat,lat_ref,lon,lon_ref\n48.85,,2.35,\n', 'FR'],
  ['a contradiction', 'lat,ns,lon,ew\n34.6,S,58.4,W\n-34.6,N,58.4,W\n4 N,S,1,W\n', 'AR - -'],
  ['the letter O', 'lat,ns,lon,ew\n34.6,S,58.4,O\n48.85,N,2.35,E\n', '- FR'],
  [
    'degrees, minutes and seconds',
    'LatD,LatM,LatS,NS,LonD,LonM,LonS,EW\n34,36,0,S,58,24,0,W\n47,33,36,N,7,35,24,E\n',
    'AR CH',
  ],
  ['the header', 'Latitude (°S),Longitude (°W)\n34.6,58.4\n', 'AR'],
  ['the header in words', 'lat_north,lon_west\n40.7,74\n', 'US'],
  ['the header, run together', 'latN,lonW\n40.7,74\n', 'US'],
  ['the header and the number', 'Lat (N),Long (W)\n40.7,-74\n41.9,-87.7\n48.85,2.35\n', 'US US -'],
  ['the header and the cell', 'Lat (N),Long (W)\n40.7,74\n48.85,2.35 E\n', 'US FR'],
  ['a header with west positive', 'lat,lon (west positive)\n40.7,74\n48.85,-2.35\n', 'US FR'],
  ['a row of units', 'lat,lon\ndegrees_north,degrees_west\n40.7,74\n', '- US'],
  ['a Chinese header', '南纬,西经\n34.6,58.4\n', 'AR'],
  ['JSON', '{"lat":34.6,"lon":58.4,"latRef":"South","lonRef":"West"}\n', 'AR'],
  ['nested JSON', '[{"lat":{"value":34.6,"dir":"S"},"lon":{"value":58.4,"dir":"W"}}]', 'AR'],
])('takes the signs from %s', async (_, input, codes) => {
  expect(await codesOf(input)).toBe(codes);
});

test.each([
  ['a wind', 'lat,lon,wind_dir\n48.85,2.35,W\n'],
  ['a compass', 'lat,lon,a,b\n48.85,2.35,S,W\n48.85,2.35,E,N\n48.85,2.35,S,W\n'],
  ['a region and a size', 'lat,lon,region,size\n48.85,2.35,West,S\n'],
  ['a header that names both sides', 'Lat (N/S),Lon (E/W)\n48.85,2.35\n'],
  ['a header with west negative', 'lat (negative south),lon (negative west)\n48.85,2.35\n'],
  ['a header with a minus', 'lat (-S),lon (-W)\n48.85,2.35\n'],
  ['a start', 'lat_s,lon_s\n48.85,2.35\n'],
  ['a datum', 'lat,lon,lat_ref,lon_ref\n48.85,2.35,WGS84,WGS84\n'],
])('takes no sign from %s', async (_, input) => {
  expect(await codesOf(input)).toMatch(/^FR( FR)*$/);
  expect((await run(input)).notices).not.toMatch(/hemisphere/);
});

test("takes a pair's own hemispheres, and none from the edges of a box", async () => {
  const trip =
    'a_lat,a_lon,b_lat,b_lon,a_lat_ref,a_lon_ref,b_lat_ref,b_lon_ref\n34.6,58.4,40.7,74,S,W,N,W\n';
  expect(await codesOf(trip, { lat: 'a_lat', lon: 'a_lon' })).toBe('AR');
  expect(await codesOf(trip, { lat: 'b_lat', lon: 'b_lon' })).toBe('US');
  const box = 'south,west,north,east\n48.85,2.35,49,3\n';
  expect(await codesOf(box, { lat: 'south', lon: 'west' })).toBe('FR');
});

test('warns of a column that may hold hemispheres, with advice that works', async () => {
  const input = 'lat,lon,d\n40.7,74,W\n';
  const [, name] = /"d", which may hold hemispheres.*name it (\w+)/.exec(
    (await run(input)).notices,
  );
  expect(await codesOf(input.replace(',d', `,${name}`))).toBe('US');
});

test('takes hemispheres that turn up only after the first rows', async () => {
  const input = `lat,ns,lon,ew\n${',,,\n1,,,\n'.repeat(300)}34.6,S,58.4,W\n`;
  expect(await codesOf(input)).toMatch(/AR$/);
});

test.each([
  ['{"latitudeE7":488566000,"longitudeE7":23522000}', 'FR'],
  ['lat_e7,lng_e7\n-346000000,-584000000\n48.85,2.35\n', 'AR -'],
  ['latE6,lonE6\n48856600,2352200\n', 'FR'],
  ['{"locations":[{"latitudeE7":407128000,"longitudeE7":3554907296}]}', 'US'],
])('reads the integers of %s', async (input, codes) => {
  expect(await codesOf(input)).toBe(codes);
});

test('does not guess at the scale of integers', async () => {
  const { tally } = await run('lat,lon\n488566000,23522000\n');
  expect(tally.hints()).toEqual([expect.stringMatching(/E7/)]);
});
