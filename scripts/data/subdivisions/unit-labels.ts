// What each Natural Earth unit is today, by its names.
import type { Unit } from '../outlines.js';
import type { IsoDivision, IsoDivisions } from './iso-divisions.js';
import { MAP_UNIT_PARENTS } from './iso-facts.js';
import { bestMatches, onlyMatch } from './match-names.js';
import { NO_SUBDIVISION, RENAMED_OR_MERGED, rowOf, SPLIT, UNCODED } from './reforms.js';

/** A unit, and the country that holds it. */
export interface HeldUnit {
  unit: Unit;
  iso2: string;
}

/** A division's code, or the unit itself if it has none, or null for no subdivision. */
export type Label = string | Unit | null;

const namesOf = ({ name, name_en, name_alt }: Unit): string[] =>
  [name, name_en, ...name_alt.split('|')].filter(Boolean);

/**
 * The divisions that units may be, by country: the first level, and the second where that is what
 * Natural Earth draws.
 */
export function drawnLevels(units: HeldUnit[], iso: IsoDivisions): Map<string, IsoDivision[]> {
  const isSecondLevel = ({ unit }: HeldUnit): boolean =>
    (iso.get(unit.iso_3166_2)?.parent ?? MAP_UNIT_PARENTS[unit.gu_a3]) !== undefined;
  const levels = new Map<string, IsoDivision[]>();
  for (const division of iso.values()) {
    const { iso2, parent } = division;
    if (parent && !units.some((held) => held.iso2 === iso2 && isSecondLevel(held))) continue;
    levels.set(iso2, [...(levels.get(iso2) ?? []), division]);
  }
  return levels;
}

/**
 * Labels each unit, and gives its division the parent that only the unit tells. It fails on a unit
 * whose names match no division and that no table lists.
 */
export function labelUnits(
  units: HeldUnit[],
  iso: IsoDivisions,
  levels: Map<string, IsoDivision[]>,
): Map<Unit, Label> {
  const faults = Object.keys(RENAMED_OR_MERGED)
    .filter((code) => !iso.has(code))
    .map((code) => `${code} is not in ISO 3166-2`);

  function labelOf({ unit, iso2 }: HeldUnit): Label {
    if (!unit.name || NO_SUBDIVISION.includes(unit.name)) return null;
    if (rowOf(SPLIT, iso2, unit) ?? rowOf(UNCODED, iso2, unit)) return unit;
    const listed = rowOf(RENAMED_OR_MERGED, iso2, unit);
    if (listed) return listed;

    // ISO codes some territories, such as Puerto Rico, only as a part of their sovereign.
    const candidates = levels.get(iso2) ?? levels.get(unit.iso_3166_2.slice(0, 2)) ?? [];
    const own = iso.get(unit.iso_3166_2);
    for (const name of namesOf(unit)) {
      const match =
        own && bestMatches(name, candidates).includes(own) ? own : onlyMatch(name, candidates);
      if (match) return match.code;
    }
    if (units.filter((other) => other.iso2 === iso2).length === 1) return null;
    if (levels.has(iso2))
      faults.push(`${unit.name} (${unit.iso_3166_2}) matches nothing in ${iso2}`);
    return unit;
  }

  const labels = new Map(units.map((held) => [held.unit, labelOf(held)]));
  if (faults.length > 0)
    throw new Error(`Subdivisions need rows in reforms.ts: ${faults.join('; ')}.`);
  for (const [unit, label] of labels) {
    const division = typeof label === 'string' ? iso.get(label) : undefined;
    if (division) division.parent ??= MAP_UNIT_PARENTS[unit.gu_a3];
  }
  return labels;
}
