// The record that the data holds for a label.
import { plainType } from '../../../src/builder/subdivision-properties.js';
import type { SubdivisionParent, SubdivisionRecord } from '../../../src/format/metadata.js';
import { tally } from '../lists.js';
import type { Unit } from '../outlines.js';
import type { PlacedTown } from './town-divisions.js';
import type { IsoDivision, IsoDivisions } from './iso-divisions.js';
import { PLAINER_TYPES, TYPES } from './type-facts.js';

const TYPE_OF = new Map(
  Object.entries(TYPES).flatMap(([type, list]) => list.split(/\s+/).map((key) => [key, type])),
);

const englishName = ({ names }: IsoDivision): string => names[names.length - 1];

/** A split unit keeps the parent that this part of its towns share. */
const MIN_PARENT_SHARE = 0.9;

function parentOf(code: string | undefined, iso: IsoDivisions): SubdivisionParent | undefined {
  const parent = iso.get(code ?? '');
  return parent && { code: parent.code, name: englishName(parent) };
}

/** For a division. `units` are those that it is made of, or else the one that it was split from. */
export function codedRecord(code: string, units: Unit[], iso: IsoDivisions): SubdivisionRecord {
  const division = iso.get(code) as IsoDivision;
  const listed = [code, division.parent, division.iso2].map((key) => TYPE_OF.get(key ?? ''));
  const own = tally(units.flatMap(({ type_en }) => plainType(type_en) ?? [])).at(0)?.[0];
  return {
    code,
    name: englishName(division),
    type: listed.find(Boolean) ?? PLAINER_TYPES[own ?? ''] ?? own ?? null,
    parent: parentOf(division.parent, iso),
  };
}

/** For a unit that is none of ISO's divisions, given the towns in it. */
export function uncodedRecord(
  unit: Unit,
  towns: PlacedTown[],
  iso: IsoDivisions,
): SubdivisionRecord {
  const [parent, count = 0] = tally(towns.map(({ code }) => iso.get(code)?.parent)).at(0) ?? [];
  return {
    code: null,
    name: unit.name,
    type: plainType(unit.type_en),
    parent: count >= MIN_PARENT_SHARE * towns.length ? parentOf(parent, iso) : undefined,
  };
}
