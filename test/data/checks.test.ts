import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { faultsOf } from '../../scripts/data/checks.js';
import { withinBudget } from '../../scripts/data/output.js';
import { readGzippedJson } from '../support/files.js';
import { FORMAT_1 } from '../support/rectangles.js';

describe('the data build', () => {
  it('finds a code without area, and a region without a code, a continent or a real zone', () => {
    const metadata = readGzippedJson(join(FORMAT_1, 'metadata.json.gz'));
    const topology = { polygons: metadata.regions.map((_, region) => ({ region })) };
    metadata.countries[0].iso3 = '-99';
    metadata.regions[1].timezone = 'Europe/Bonn';
    expect(faultsOf({ metadata, topology }, ['FR', 'JP'])).toEqual([
      'JP owns no area',
      'France lacks a code',
      'Germany has the invalid zone Europe/Bonn',
      'Île Carrée lacks a continent',
    ]);
  });

  it('refuses a dataset that is over its budget', () => {
    expect(() =>
      withinBudget('data', 1, [{ path: 'big', content: new Uint8Array(1_000_001) }]),
    ).toThrow('Over budget');
  });
});
