import fc from 'fast-check';

/** Brief by default. `FUZZ_RUNS=100000 npx vitest run fuzz` runs them at length. */
export const fuzzRuns = (brief) => ({ numRuns: Number(process.env.FUZZ_RUNS ?? brief) });

/** A long run takes as long as it takes. */
export const FUZZ_TIMEOUT = process.env.FUZZ_RUNS ? 0 : undefined;

const ODD_VALUES = [
  null,
  undefined,
  true,
  0,
  -1,
  0.5,
  1,
  255,
  2 ** 31,
  1e300,
  '',
  '#',
  '|||||',
  [],
  [[]],
  {},
];

/** The paths to all values in a JSON document. Empty texts are left out, being most of an index. */
function pathsIn(value, path = []) {
  if (typeof value !== 'object' || value === null) return value === '' ? [] : [path];
  return [path, ...Object.keys(value).flatMap((key) => pathsIn(value[key], [...path, key]))];
}

function changed(value, [key, ...rest], change) {
  if (key === undefined) return change(value);
  if (typeof value !== 'object' || value === null) return value;
  const copy = Array.isArray(value) ? [...value] : { ...value };
  copy[key] = changed(value[key], rest, change);
  return copy;
}

const splice = fc
  .tuple(fc.nat(), fc.nat(3), fc.string({ maxLength: 4 }))
  .map(([place, count, insert]) => (value) => {
    if (typeof value === 'number') return value + count - (place % 200);
    if (typeof value !== 'string' && !Array.isArray(value)) return insert;
    const at = place % (value.length + 1);
    return value.slice(0, at).concat(insert || [], value.slice(at + count));
  });

/** A document with one to three values replaced, cut or spliced. */
export function mutationsOf(document) {
  const paths = pathsIn(document).slice(1);
  const change = fc.oneof(
    splice,
    fc.constantFrom(...ODD_VALUES).map((odd) => () => odd),
  );
  return fc
    .array(fc.tuple(fc.noBias(fc.nat(paths.length - 1)), change), { minLength: 1, maxLength: 3 })
    .map((changes) =>
      changes.reduce((result, [at, edit]) => changed(result, paths[at], edit), document),
    );
}
