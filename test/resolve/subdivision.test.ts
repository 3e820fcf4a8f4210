import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createResolverSync, resolveSubdivision } from '../../src/index.js';
import { latLon } from '../support/arbitraries.js';

describe('resolveSubdivision', () => {
  it('gives the code, name, type and country', async () => {
    expect(await resolveSubdivision(42.65, -73.76)).toEqual({
      code: 'US-NY',
      name: 'New York',
      type: 'State',
      iso2: 'US',
      parent: null,
      borderDistanceKm: null,
      neighbor: null,
    });
  });

  it.each([
    ['Munich', 48.14, 11.58, 'DE-BY'],
    ['Simferopol', 44.95, 34.1, 'UA-43'],
    ['Jan Mayen', 71, -8.4, 'NO-22'],
    ['Windsor, which Natural Earth blurs with Detroit', 42.315, -83.036, 'CA-ON'],
    ['Büsingen, an enclave that Natural Earth lacks', 47.6973, 8.6902, 'DE-BW'],
  ])('places %s', async (_, lat, lon, code) => {
    expect((await resolveSubdivision(lat, lon)).code).toBe(code);
  });

  it('gives a town that Natural Earth puts in the sea the nearest in its country', async () => {
    expect(createResolverSync({ dataset: 'natural-earth' }).countryCode(58.97, 5.733)).toBeNull();
    expect((await resolveSubdivision(58.97, 5.733)).code).toBe('NO-11');
  });

  it('agrees with resolve on the country, and so is null at sea', async () => {
    const { countryCode } = createResolverSync();
    await fc.assert(
      fc.asyncProperty(latLon, async (point) => {
        const subdivision = await resolveSubdivision(...point);
        expect(subdivision?.iso2 ?? null).toBe(countryCode(...point));
        expect(subdivision?.code ?? 'XX-1').toMatch(/^[A-Z]{2}-[A-Z\d]{1,3}$/);
      }),
      { numRuns: 2000 },
    );
  });

  it('rejects a bad coordinate', async () => {
    await expect(resolveSubdivision(100, 0)).rejects.toThrow('Latitude must be between');
  });
});
