// The regions of the default and lite datasets: a country and a time zone each.
import type { RegionInput } from '../../src/builder/build.js';
import { totalArea } from '../../src/geo/ring-measures.js';
import type { Countries } from './countries.js';
import { EXCEPTIONS } from './exceptions.js';
import { cutsOf, type Unit } from './outlines.js';
import { type Answer, applyExceptions, overlay, takesFrom, type Tile } from './overlay.js';
import { type Area, polygonsOf } from './shapes.js';
import { requireSource } from './sources.js';
import type { Zone } from './zones.js';

/** Tile seams, and neighbours that the source draws a little apart. */
const GAP_METRES = 50;
/** A smaller overlap is a drawing error, not a claim or a second zone. */
const MIN_OVERLAP_KM2 = 0.04;

/** The first is the zone's own country; the rest only keep the same time. */
export const countryOfZone = (zone: string): string | null =>
  requireSource('countries-and-timezones').getTimezone(zone)?.countries[0] ?? null;

export async function zoneRegions(
  zones: Area<Zone>[],
  units: Area<Unit>[],
  countries: Countries,
): Promise<RegionInput[]> {
  const { iso1A2Code } = requireSource('@rapideditor/country-coder');
  const claims = zones.map((zone) => ({
    timezone: zone.properties.tzid,
    country: countryOfZone(zone.properties.tzid),
    size: totalArea(polygonsOf(zone)),
  }));

  /** Where zones overlap, the country in control wins, and then the smaller zone. */
  function claimOf({ areas, point: [lat, lon], areaKm2 }: Tile): Answer {
    const holder = areas.length > 1 ? iso1A2Code([lon, lat], { level: 'territory' }) : null;
    const rivals = areas
      .map((at) => claims[at])
      .sort(
        (a, b) => Number(b.country === holder) - Number(a.country === holder) || a.size - b.size,
      );
    const claimants = [...new Set(rivals.flatMap(({ country }) => country ?? []))];
    const [{ country, timezone }, ...others] = rivals;
    const isShared = others.length > 0 && areaKm2 >= MIN_OVERLAP_KM2;
    return {
      country,
      timezone,
      claimants: isShared && claimants.length > 1 ? claimants : undefined,
      otherTimezones: isShared ? others.map((other) => other.timezone) : undefined,
    };
  }

  function answerOf(tile: Tile): Answer | null {
    if (tile.areas.length === 0) {
      const fill = tile.exceptions.findLast(({ fillZone }) => fillZone);
      return fill ? applyExceptions({ country: null, timezone: fill.fillZone }, [fill]) : null;
    }
    const claim = claimOf(tile);
    const answer = applyExceptions(
      claim,
      EXCEPTIONS.filter((exception) =>
        exception.zones
          ? exception.zones.includes(claim.timezone as string)
          : tile.exceptions.includes(exception) &&
            !exception.fillZone &&
            takesFrom(exception, claim.country),
      ),
    );
    // All that a zone without a country covers is in Antarctica, where an exception applies.
    if (claim.country === null && answer.country === null) {
      throw new Error(`The zone ${claim.timezone} at ${tile.point} has no country.`);
    }
    return answer.country === null ? null : answer;
  }

  const cuts = cutsOf(
    EXCEPTIONS.filter(({ zones }) => !zones),
    units,
  );
  const joined = await overlay(zones, cuts, GAP_METRES, answerOf);
  return joined.map(({ answer, polygons }) => ({
    country: countries.get(answer.country as string),
    timezone: answer.timezone ?? null,
    otherTimezones: answer.otherTimezones,
    claimants: answer.claimants,
    polygons,
  }));
}
