import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { seededRandom } from '../../src/random/generator.js';
import { median, printTable, runCold, runIsolated } from '../harness.mjs';
import { referencePlaces } from '../places.js';
import { withJsonFile } from '../polygons/json-file.js';

const CONTESTANT = new URL('contestant.mjs', import.meta.url);
const MODULES = ['../../dist/country-coder.mjs', '@rapideditor/country-coder'];
/** A bundler gets a build of its own, which only the package's name leads to. */
const PACKAGES = ['geo-intel-offline/country-coder', MODULES[1]];
const STARTS = 9;

const FIGURES = {
  codeNs: 'iso1A2Code of a town, ns',
  firstPassNs: 'The same in the first pass, ns',
  territoryNs: 'The same for level "territory", ns',
  boxNs: 'featuresContaining of a 1° box, ns',
  nameNs: 'wikidataQID of a name, ns',
  firstAnswerMs: 'Import and first answer, ms',
  memoryMb: 'Memory after all towns, MB',
  bundleKb: 'Minified and gzipped, KB',
};

function shuffledTowns(): number[][] {
  const random = seededRandom(1);
  return referencePlaces()
    .map(({ lon, lat }) => ({ point: [lon, lat], rank: random() }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ point }) => point);
}

function bundleKb(module: string): number {
  const { outputFiles } = buildSync({
    stdin: {
      contents: `export * from '${module}';`,
      resolveDir: fileURLToPath(new URL('../..', import.meta.url)),
    },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  return gzipSync(outputFiles[0].contents).length / 1000;
}

export function run(): void {
  // They start in turns, so that a busy moment costs both alike.
  const starts = Array.from({ length: STARTS }, () =>
    MODULES.map((module) => runCold(CONTESTANT, [module]).firstAnswerMs),
  );
  const [ours, peer] = withJsonFile(shuffledTowns(), (file) =>
    MODULES.map((module, at) => ({
      ...runIsolated(CONTESTANT, [module, file]),
      firstAnswerMs: median(starts.map((pair) => pair[at])),
      bundleKb: bundleKb(PACKAGES[at]),
    })),
  );
  printTable('The country-coder entry', [
    ['', 'geo-intel-offline', '@rapideditor/country-coder', 'Theirs ÷ ours'],
    ...Object.entries(FIGURES).map(([key, name]) => [
      name,
      ours[key],
      peer[key],
      peer[key] / ours[key],
    ]),
  ]);
}
