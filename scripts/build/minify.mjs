// Minifies the script build. Its budget is tight, so names that no caller or file can see are
// shortened too. test/package/minified.test.ts checks that it still answers as the source does.
import { readdirSync, readFileSync } from 'node:fs';
import terser from '@rollup/plugin-terser';

const PRIVATE_MEMBER = /^ +private (?:readonly )?(\w+).*/gm;
const MEMBER = /^ +(?:private )?(?:readonly )?(\w+)[?(:;]/gm;
/** GeographicLib's fields, constants and helpers. */
const GEODESIC_NAME = String.raw`_\w+|n?[AC]\d\w*|CAP_\w+|[sc](alp|sig)\d|Ang[A-Z]\w+|sincosde?|copysign|polyval|SinCosSeries`;

function internalNames() {
  const internal = new Set();
  const visible = new Set();
  const paths = readdirSync('build', { recursive: true }).filter((path) => path.endsWith('.d.ts'));
  for (const path of paths) {
    const types = readFileSync(`build/${path}`, 'utf8').replace(/\/\*[^]*?\*\//g, '');
    const hidden = path.startsWith('spatial') ? MEMBER : PRIVATE_MEMBER;
    for (const [, name] of types.matchAll(hidden)) internal.add(name);
    for (const [, name] of types.replace(hidden, '').matchAll(/(\w+)\??[(:]/g)) visible.add(name);
  }
  return [...internal].filter((name) => !visible.has(name));
}

export const minify = () =>
  terser({
    ecma: 2020,
    compress: { hoist_funs: true, passes: 2, pure_getters: true, unsafe_arrows: true },
    mangle: { properties: { regex: `^(?!__)(${[GEODESIC_NAME, ...internalNames()].join('|')})$` } },
  });
