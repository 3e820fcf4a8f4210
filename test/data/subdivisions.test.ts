import { describe, expect, it } from 'vitest';
import { RENAMED_OR_MERGED } from '../../scripts/data/subdivisions/reforms.js';
import { mendLabels, uncodeSplitUnits } from '../../scripts/data/subdivisions/town-check.js';
import { drawnLevels, labelUnits } from '../../scripts/data/subdivisions/unit-labels.js';
import { buildTopology, geometryOfTopology } from '../../src/builder/topology.js';
import { rectangle } from '../support/geojson.js';

const NAMES = { 'IR-07': 'Fārs', 'IR-23': 'Tehrān', 'IR-25': 'Qom' };

function labelsOf(units, codes = [...Object.keys(RENAMED_OR_MERGED), ...Object.keys(NAMES)]) {
  const iso = new Map(
    codes.map((code) => [code, { code, iso2: code.slice(0, 2), names: [NAMES[code] ?? code] }]),
  );
  const held = units.map(([name, code]) => ({
    iso2: code.slice(0, 2),
    unit: { name, name_en: '', name_alt: '', iso_3166_2: code },
  }));
  return [...labelUnits(held, iso, drawnLevels(held, iso)).values()];
}

describe('the codes of units', () => {
  it('follow the name where the code now means another place, and the table for a merger', () => {
    expect(
      labelsOf([
        ['Tehran', 'IR-07'],
        ['Fars', 'IR-14'],
        ['Hordaland', 'NO-12'],
      ]),
    ).toEqual(['IR-23', 'IR-07', 'NO-46']);
  });

  it('fail the build on a name that matches nothing, though its code is listed', () => {
    expect(() =>
      labelsOf([
        ['Qom', 'IR-25'],
        ['Atlantis', 'IR-07'],
      ]),
    ).toThrow('Atlantis (IR-07) matches nothing');
  });

  it('fail the build on a code of the table that ISO does not list', () => {
    expect(() => labelsOf([], [])).toThrow('NO-46 is not in ISO 3166-2');
  });
});

/** Squares side by side, each with its label and the codes of the towns near its middle. */
function partsOf(squares) {
  const topology = buildTopology(
    squares.map((_, at) => [[rectangle(at, 0, at + 1, 1)]]),
    0,
  );
  const parts = topology.polygons.map(({ region }, at) => {
    const [label, ...codes] = squares[region];
    const middle = { lat: 0.5, lon: region + 0.5 };
    const towns = codes.map((code) => ({ ...middle, code }));
    return { polygon: at + 1, region: { unit: { name: label } }, ...middle, label, towns };
  });
  const labels = () => parts.toSorted((a, b) => a.lon - b.lon).map(({ label }) => label);
  return { parts, geometry: geometryOfTopology(topology), labels };
}

describe('the check against towns', () => {
  it('swaps back two labels, and leaves one that a few towns contradict', () => {
    const { parts, geometry, labels } = partsOf([
      ['A', 'B', 'B'],
      ['B', 'A'],
      ['C', 'C', 'C', 'A'],
    ]);
    mendLabels(
      parts,
      geometry,
      parts.flatMap(({ towns }) => towns),
    );
    expect(labels()).toEqual(['B', 'A', 'C']);
  });

  it('takes the code from a unit whose towns are now in a division without area', () => {
    const { parts, geometry, labels } = partsOf([
      ['A', 'A', 'A', 'New', 'New'],
      ['B', 'B'],
    ]);
    uncodeSplitUnits(parts, geometry);
    expect(labels()).toEqual([{ name: 'A' }, 'B']);
  });
});
