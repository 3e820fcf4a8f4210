// The regions of the Natural Earth dataset: land by unit. No line in it is OpenStreetMap's.
import type { Draft, RegionInput } from '../../src/builder/build.js';
import { countryIdentifier } from '../../src/builder/identify.js';
import { cluesOf } from '../../src/builder/natural-earth.js';
import { propertyReader } from '../../src/builder/property-reader.js';
import type { Countries } from './countries.js';
import { EXCEPTIONS } from './exceptions.js';
import { cutsOf, namesUnit, type Unit } from './outlines.js';
import { type Answer, applyExceptions, overlay, takesFrom, type Tile } from './overlay.js';
import type { Area } from './shapes.js';

export const GAP_METRES = 50;

export interface LandRegion extends RegionInput {
  /** The unit that it is a part of. Land that an exception gave to another country has none. */
  unit?: Unit;
}

/** The regions, still without zones. It also makes the name of each map unit an alias. */
export async function landRegions(
  units: Area<Unit>[],
  countries: Countries,
  zoned: Draft,
): Promise<LandRegion[]> {
  const identify = countryIdentifier(countries.all);
  const wholes = units.map(({ properties }, source): Answer => {
    const country = identify(cluesOf(propertyReader(properties), true))?.iso2 ?? null;
    const exceptions = EXCEPTIONS.filter((exception) => namesUnit(exception, properties));
    return applyExceptions({ country, source }, exceptions);
  });

  function answerOf({ areas, exceptions, point }: Tile): Answer | null {
    if (areas.length === 0) return null;
    const whole = wholes[Math.min(...areas)];
    // Natural Earth gives the Spratly Islands to no one, so each goes to the country in control.
    const country = whole.country ?? zoned.regionAt(point)?.country.iso2 ?? null;
    const answer = applyExceptions(
      { ...whole, country },
      exceptions.filter((exception) => takesFrom(exception, country)),
    );
    return answer.country === null ? null : answer;
  }

  const cuts = cutsOf(
    EXCEPTIONS.filter(({ units }) => !units),
    units,
  );
  const joined = await overlay(units, cuts, GAP_METRES, answerOf);
  return joined.map(({ answer: { country, claimants, subdivision, source = 0 }, polygons }) => {
    const { properties } = units[source];
    const isCutOff = country !== (wholes[source].country ?? country);
    if (country === wholes[source].country)
      countries.addAliases(country as string, 'mapUnit', [properties.geonunit]);
    return {
      country: countries.get(country as string),
      timezone: null,
      claimants,
      subdivision,
      unit: isCutOff ? undefined : properties,
      polygons,
    };
  });
}
