import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseAngle, parseLatLon } from '../../src/geo/coordinate-text.js';
import { FUZZ_TIMEOUT, fuzzRuns } from '../support/fuzz.js';

/** An angle in whole seconds, and the ways that people write it. */
const written = (limit, [positive, negative]) =>
  fc
    .tuple(fc.integer({ min: -limit * 3600, max: limit * 3600 }), fc.nat(6))
    .map(([seconds, style]) => {
      const size = Math.abs(seconds);
      const [d, m, s] = [Math.floor(size / 3600), Math.floor(size / 60) % 60, size % 60];
      const side = seconds < 0 ? negative : positive;
      const text = [
        (seconds / 3600).toFixed(7),
        (seconds / 3600).toFixed(7).replace('-', '−'),
        `${(size / 3600).toFixed(7)}° ${side}`,
        `${d}°${m}'${s}"${side}`,
        `${d}° ${m}′ ${s}″ ${side.toLowerCase()}`,
        `${side} ${d}°${(m + s / 60).toFixed(5)}'`,
        `${seconds < 0 ? '-' : ''}${d}:${m}:${s}`,
      ][style];
      return { degrees: seconds / 3600, text };
    });

describe('coordinate text', { timeout: FUZZ_TIMEOUT }, () => {
  it('is read back in every style', () => {
    fc.assert(
      fc.property(
        written(90, 'NS'),
        written(180, 'EW'),
        fc.constantFrom(', ', ',', '; '),
        (lat, lon, gap) => {
          expect(parseAngle(lat.text, 'lat')).toBeCloseTo(lat.degrees, 6);
          expect(parseLatLon(lat.text + gap + lon.text)).toEqual([
            expect.closeTo(lat.degrees, 6),
            expect.closeTo(lon.degrees, 6),
          ]);
        },
      ),
      fuzzRuns(2000),
    );
  });

  it('that is noise gives a number or nothing, and never a number without a digit', () => {
    const noise = fc.string({
      unit: fc.constantFrom(...`0159  .,;:-+−°'"NSEWde()\n∞`),
      maxLength: 130,
      size: 'medium',
    });
    fc.assert(
      fc.property(
        fc.oneof(
          noise,
          noise.map((text) => text.slice(0, 6)),
          fc.string({ unit: 'binary' }),
        ),
        (text) => {
          const angle = parseAngle(text, 'lon');
          const pair = parseLatLon(text);
          expect(Number.isNaN(angle) || /\d/.test(text)).toBe(true);
          expect(pair === null || (pair.length === 2 && !pair.some(Number.isNaN))).toBe(true);
        },
      ),
      fuzzRuns(5000),
    );
  });

  it.each(['48,85,2', '48.85N 2.35N', '48.85', '48°61′N 2°E', '1 2 3', ''])(
    '%j is no point',
    (text) => {
      expect(parseLatLon(text)).toBeNull();
    },
  );
});
