import { describe, expect, it } from 'vitest';
import { geoIntel } from '../support/cli.js';
import { FORMAT_1 } from '../support/rectangles.js';

const json = (...args) => JSON.parse(geoIntel([...args, '--json']).stdout);

describe('geo-intel', () => {
  it('prints a point for people', () => {
    const { status, stdout, stderr } = geoIntel(['40.7128', '-74.0060']);
    expect([status, stderr]).toEqual([0, '']);
    expect(stdout.match(/(?<= {2})\S.*/g)).toEqual([
      'United States of America',
      'US',
      'USA',
      'North America',
      'America/New_York',
      '0.98',
    ]);
  });

  it.each([
    [['-33.87', '151.21'], 'AU'],
    [['-34.6,-58.38'], 'AR'],
    [['40.7128,', '-74.0060'], 'US'],
    [[`48°51'24"N`, `2°21'03"E`], 'FR'],
    [['2.35E 48.85N'], 'FR'],
    [['New', 'Zealand'], 'NZ'],
    [['578'], 'NO'],
    [['0', '0'], null],
    [['--dataset', 'lite', '35.68', '139.69'], 'JP'],
    [['--data-dir', FORMAT_1, '-30.5', '-30.5'], 'QQ'],
  ])('reads %j', (args, iso2) => {
    expect(json(...args).iso2).toBe(iso2);
  });

  it('measures distances', () => {
    expect(geoIntel(['distance', '40.7128,-74.006', '34.0522,-118.2437']).stdout).toBe(
      '2450.95 mile (vincenty)\n',
    );
    expect(
      json('distance', '-10', '179.9', '-10', '-179.9', '--method', 'vincenty').distance,
    ).toBeCloseTo(21.928, 3);
    expect(json('distance', 'Europe', '-33.9', '18.4', '--unit', 'mi')).toMatchObject({
      unit: 'mile',
      toCoordinates: [-33.9, 18.4],
    });
  });

  it('draws the same random points for a seed', () => {
    const lines = geoIntel(['random', 'Tuvalu', '-n', '100', '--seed', '1'])
      .stdout.trimEnd()
      .split('\n');
    expect(lines).toHaveLength(100);
    expect(json('random', 'TV', '-n', '100', '--seed', '1').coordinates.map(String)).toEqual(lines);
    expect(json('random', '-45,170', '--radius', '5', '--seed', '-3')).toMatchObject({
      regionType: 'area',
      radiusUnit: 'km',
    });
  });

  it.each([[[]], [['build']], [['distance']], [['random']]])('has help for %j', (command) => {
    expect(geoIntel([...command, '--help'])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`Usage: ${['geo-intel', ...command].join(' ')}`),
    });
  });

  it.each([
    [['139.69', '35.68'], 1, 'swapped'],
    [['Germny'], 1, 'Did you mean Germany'],
    [['1', '2', '--data-dir', 'no-such-folder'], 1, 'geohash_index.json.gz'],
    [['random', 'Atlantis'], 1, 'Country not found'],
    [['build', 'no-such.geojson', 'out'], 1, 'File not found: no-such.geojson'],
    [['enrcih', 'trips.csv'], 1, 'Did you mean the command `geo-intel enrich`?'],
    [[], 2, 'Usage:'],
    [['40.7'], 2, 'one coordinate'],
    [['40.7', 'west'], 2, 'Cannot read'],
    [['1', '2', '--jsno'], 2, "Unknown option '--jsno'"],
    [['1', '2', '--dataset', 'huge'], 2, 'Unknown dataset'],
    [['distance', 'France'], 2, 'two ends'],
    [['distance', 'FR', 'DE', '--unit', 'ft'], 2, 'Unknown unit'],
    [['random', 'FR', '-n', '-5'], 2, 'positive integer'],
    [['random', '1,2'], 2, '--radius'],
    [['build', 'in.geojson', 'out', '--tolerance', 'fine'], 2, '--tolerance takes a number'],
  ])('answers %j with exit %d and no stack trace', (args, status, message) => {
    const result = geoIntel(args);
    expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(message) });
    expect(result.stderr).not.toMatch(/^\s+at /m);
  });
});
