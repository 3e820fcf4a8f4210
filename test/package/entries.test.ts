// /countries, /lite and /core, in each build that has them.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../support/files.js';
import { packedProject, run } from './project.js';

const project = packedProject();

const source = (load) => `
  const load = async (entry) => ${load}('geo-intel-offline' + entry);
  const outcome = (call) => Promise.resolve().then(call).catch(({ message }) => message);
  const iso2 = (geo, options) => outcome(async () => (await geo.resolve(52, 13, options)).iso2);
  const dataDir = ${JSON.stringify(join(ROOT, 'data/lite'))};

  Promise.all(['', '/countries', '/lite', '/core'].map(load)).then(async (entries) => {
    const [main, , , core] = entries;
    const loader = new core.DataLoader(dataDir);
    // Near a border, the distance to it tells the datasets apart.
    const distance = (geo, options) =>
      outcome(async () => (await geo.resolve(48.5734, 7.7521, options)).borderDistanceKm);
    const answersOf = async (geo) => ({
      names: Object.keys(geo).sort(),
      defaults: Object.keys(geo.default).sort(),
      unnamed: await distance(geo),
      default: await distance(geo, { dataset: 'default' }),
      lite: await distance(geo, { dataset: 'lite' }),
      sync: await outcome(() => geo.createResolverSync().countryCode(52, 13)),
      subdivision: await outcome(async () => (await geo.resolveSubdivision(40, -105)).code),
      ownData: [await iso2(geo, { loader }), await iso2(geo, { dataDir })],
      sharesClasses: geo.GeoIntelResult === main.GeoIntelResult,
    });
    console.log(JSON.stringify(await Promise.all(entries.map(answersOf))));
  });`;

const naming = (entry) => expect.stringContaining(`Import from "geo-intel-offline${entry}"`);

describe.each([
  ["Node's modules", 'entries.mjs', 'import', []],
  ['CommonJS', 'entries.cjs', 'require', []],
  ["the bundlers' build", 'entries.mjs', 'import', ['--conditions=module']],
])('in %s', (_, file, load, flags) => {
  test('each entry has the same exports, and names the entry for data that it lacks', () => {
    writeFileSync(join(project.folder, file), source(load));
    const { stdout } = run(process.execPath, [...flags, file], project.folder);
    const [main, countries, lite, core] = JSON.parse(stdout);

    expect(main).toMatchObject({ sync: 'DE', subdivision: 'US-CO', ownData: ['DE', 'DE'] });
    expect(main.unnamed).toBe(main.default);
    expect(main.lite).not.toBe(main.default);
    const lacks = { default: naming('/countries'), lite: naming('/lite'), subdivision: naming('') };
    expect(countries).toEqual({ ...main, ...lacks, default: main.default });
    expect(lite).toEqual({ ...main, ...lacks, lite: main.lite, unnamed: main.lite });
    expect(core).toEqual({
      ...main,
      ...lacks,
      unnamed: lacks.default,
      sync: lacks.default,
      subdivision: naming('/countries'),
    });
  });
});
