import { expect, test } from 'vitest';
import { run, textOf } from './run.js';

test.each([
  'lat,lng',
  'Latitude,LONGITUDE',
  'Lat,Long',
  'decimalLatitude,decimalLongitude',
  'pickup_latitude,pickup_longitude',
  'INTPTLAT,INTPTLON',
  'lat1,lon1',
  'Latitude (°N),Longitude (°E)',
  'Breitengrad,Längengrad',
  'y,x',
  'POINT_Y,POINT_X',
])('finds %s', async (header) => {
  const { text, notices } = await run(`plate,${header},long_name\n5,48.85,2.35,Paris\n`);
  expect(text).toMatch(/,FR\n$/);
  const [lat, lon] = header.split(',');
  expect(notices).toBe(`Reading latitude from "${lat}" and longitude from "${lon}".`);
});

test('prefers latitude and longitude to x and y, and to columns that hold no degrees', async () => {
  const input = 'x,y,lat_src,lon_src,lat,lon\n1,2,gps,gps,48.85,2.35\n';
  expect(await textOf(input)).toMatch(/,FR\n$/);
});

const TRIP = 'from_lat,from_lon,to_lat,to_lon\n48.85,2.35,52.5,13.4\n';

test('lists two plausible pairs', async () => {
  await expect(run(TRIP)).rejects.toThrow(/"from_lat".*"from_lon"\n.*"to_lat".*"to_lon"/);
});

test.each([
  ['to_lat', 'to_lon'],
  ['TO LAT', 'ToLon'],
  ['3', '4'],
])('takes the choice of %s and %s', async (lat, lon) => {
  expect(await textOf(`Trips\n${TRIP}`, { lat, lon })).toMatch(/^Trips\n.*,iso2\n.*,DE\n$/);
});

test('lists the columns if it finds none, or not the chosen ones', async () => {
  await expect(run('a,b\n1,2\n')).rejects.toThrow(/Found no latitude.*"a", "b"/);
  await expect(run('a,b\n1,2\n', { lat: 'a', lon: '3' })).rejects.toThrow(/no column "3"/);
  await expect(run('a,b\n1,2\n', { lat: '0', lon: 'b' })).rejects.toThrow(/no column "0"/);
});

test('never takes a row of data for the header', async () => {
  const input = '48.85,2.35\n52.5,13.4\n';
  await expect(run(input)).rejects.toThrow(/--no-header/);
  await expect(run(input, { lat: '1', lon: '2' })).rejects.toThrow(/--no-header/);
});

test.each([
  ['48.85,2.35\n', {}, '48.85,2.35,FR\n'],
  ['7;a;48,85;2,35\n', {}, '7;a;48,85;2,35;FR\n'],
  ['2.35,48.85,1.5\n', { lat: '2', lon: '1' }, '2.35,48.85,1.5,FR\n'],
  ['x\n48.85,2.35\n', {}, 'x\n48.85,2.35,FR\n'],
  ['', {}, ''],
])('reads %j without a header', async (input, choice, output) => {
  expect(await textOf(input, { hasHeader: false, ...choice })).toBe(output);
});
