// Draws the lines between US states anew, from the Census Bureau's, which are public domain too.
import type { Position } from 'geojson';
import { GAP_METRES, type LandRegion } from '../land-regions.js';
import { type Answer, overlay, type Tile } from '../overlay.js';
import { type Area, area, type Areas } from '../shapes.js';
import { readSourceJson, requireSource } from '../sources.js';

/** The neighbours take part so that they gain the vertices where a new line meets their border. */
const COUNTRIES = ['US', 'CA', 'MX'];

/** The file of counties has the states in more detail than their own file. */
function readStates(): Area<{ name: string }>[] {
  const atlas = readSourceJson<{ objects: { states: unknown } }>('us-atlas/counties-10m.json');
  const states: Areas<{ name: string }> = requireSource('topojson-client').feature(
    atlas,
    atlas.objects.states,
  );
  return states.features;
}

/** The same regions in the same order. Coasts and the borders of countries stay where they are. */
export async function withCensusLines(land: readonly LandRegion[]): Promise<LandRegion[]> {
  const regions = land.filter(({ country }) => COUNTRIES.includes(country.iso2 as string));
  const states = readStates();

  function answerOf({ areas }: Tile): Answer | null {
    const source = areas.find((at) => at < regions.length);
    if (source === undefined) return null;
    const country = regions[source].country.iso2;
    const state = areas.find((at) => at >= regions.length);
    if (country !== 'US' || state === undefined) return { country, source };
    const { name } = states[state - regions.length].properties;
    const owner = regions.findIndex(
      (region) => region.country.iso2 === 'US' && region.unit?.name === name,
    );
    if (owner < 0) throw new Error(`Natural Earth has no US state ${name}.`);
    return { country, source: owner };
  }

  const areas = [...regions.map(({ polygons }) => area(polygons as Position[][][], {})), ...states];
  const joined = await overlay(areas, [], GAP_METRES, answerOf);
  const redrawn = new Map(
    joined.map(({ answer, polygons }) => [regions[answer.source as number], polygons]),
  );
  return land.map((region) => ({ ...region, polygons: redrawn.get(region) ?? region.polygons }));
}
