import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeIntegers, encodeIntegers } from '../../src/format/integers.js';
import {
  decodeArc,
  decodeCell,
  decodePolygon,
  encodeArc,
  encodeCell,
  encodePolygon,
} from '../../src/format/records.js';

describe('integers as text', () => {
  it('are written as docs/data.md says', () => {
    expect(encodeIntegers([0, 56, 57, 1823, 1824])).toBe('#[^#|[^]#');
  });

  it('come back the same, from text that JSON need not escape', () => {
    fc.assert(
      fc.property(fc.array(fc.nat()), (values) => {
        const text = encodeIntegers(values);
        expect(JSON.stringify(text)).toBe(`"${text}"`);
        expect(decodeIntegers(text)).toEqual(values);
      }),
    );
  });

  it.each([
    ['a space', '# #'],
    ['a cut number', '#^'],
    ['a number past 31 bits', '|||||||#'],
    ['no text', 7],
  ])('are refused with %s', (_, text) => expect(decodeIntegers(text)).toBeNull());
});

describe('a record comes back the same:', () => {
  const unit = fc.integer({ min: -180e6, max: 180e6 });

  it('an arc', () => {
    fc.assert(
      fc.property(
        fc.nat(1e6),
        unit,
        fc.array(fc.tuple(unit, unit), { minLength: 2 }),
        (owner, other, points) => {
          expect(decodeArc(encodeArc([owner, other], points.flat()))).toEqual([
            owner,
            other,
            ...points.flat(),
          ]);
        },
      ),
    );
  });

  it('a cell', () => {
    const stretches = fc
      .array(fc.tuple(fc.nat(), fc.nat(), fc.nat(255)))
      .map((list) => list.flat());
    fc.assert(
      fc.property(fc.record({ polygons: fc.array(fc.nat()), stretches }), (cell) => {
        expect(decodeCell(encodeCell(cell))).toEqual(cell);
      }),
    );
  });

  it('a polygon', () => {
    fc.assert(
      fc.property(fc.array(fc.array(unit, { minLength: 1 }), { minLength: 1 }), (rings) => {
        expect(decodePolygon(encodePolygon(rings))).toEqual(rings);
      }),
    );
  });
});
