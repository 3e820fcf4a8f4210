import fc from 'fast-check';

const ODD_BYTES = [0, 1, 0x0f, 0x19, 0x7f, 0x80, 0xfc, 0xff];

/** The bytes with up to three short stretches overwritten, so that offsets still hold. */
export function damagedCopies(bytes) {
  const byte = fc.oneof(fc.noBias(fc.nat(255)), fc.constantFrom(...ODD_BYTES));
  const change = fc.tuple(fc.noBias(fc.nat(bytes.length - 1)), byte, fc.constantFrom(1, 1, 1, 4));
  return fc.array(change, { minLength: 1, maxLength: 3 }).map((changes) => {
    const copy = Buffer.from(bytes);
    for (const [at, value, count] of changes)
      copy.fill(value, at, Math.min(at + count, copy.length));
    return copy;
  });
}
