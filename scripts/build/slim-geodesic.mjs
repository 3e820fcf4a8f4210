// GeographicLib's main file is a UMD bundle that runs on import, and would be a fifth of the
// script build. This makes a module with `Geodesic.WGS84.Inverse(...).s12` alone, which runs on
// first use. test/package/minified.test.ts compares it with the whole library.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

const NAME = 'geographiclib-geodesic';
const sourcePath = (file) => resolve('node_modules', NAME, 'src', file);

const UNUSED = [
  /^ {2}(a\.Accumulator\S*|m\.atan2d|g\.C1pf) = function[^]*?^ {2}};/gm,
  /^ {2}g\.Geodesic\.prototype\.(\w*Direct\w*|\w*Line|Polygon|C4\w+) = function[^]*?^ {2}};/gm,
  /^ {2}(C1pf|C4)_coeff = \[[^]*?^ {2}];/gm,
  /^ +this\.C4coeff\(\);/gm,
  /^( +)if \(outmask & g\.(AREA|AZIMUTH)\) {$[^]*?^\1}$/gm,
];

export const slimGeodesic = () => ({
  name: 'slim-geodesic',
  resolveId: (source) => (source === NAME ? sourcePath('Geodesic.js') : null),
  load(id) {
    if (id !== sourcePath('Geodesic.js')) return null;
    const whole = readFileSync(sourcePath('Math.js'), 'utf8') + readFileSync(id, 'utf8');
    const used = UNUSED.reduce((source, pattern) => source.replace(pattern, ''), whole);
    return `function create() { ${used}\n return geodesic.Geodesic; }
      let Geodesic;
      export default { get Geodesic() { return (Geodesic ??= create()); } };`;
  },
});
