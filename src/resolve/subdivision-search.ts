import { BorderSearch } from '../spatial/border-search.js';
import { OutlineSearch } from '../spatial/outline-search.js';
import { BORDER_RANGE_KM } from './confidence.js';
import { circleFinder, rimDistanceKm } from './subdivision-circles.js';
import { type Group, groupDivisions } from './subdivision-groups.js';
import { type Division, divisionTable, type Layer } from './subdivision-table.js';

export interface NearDivision {
  division: Division;
  distanceKm: number;
}

export interface SubdivisionSearch {
  /** The subdivisions that a point may be in. Undefined at sea, and where a country has none. */
  groupAt: (lat: number, lon: number) => Group | undefined;
  divisionAt: (lat: number, lon: number, group: Group) => Division | undefined;
  /** The nearest other subdivision in range of a point, given its own. */
  neighborAt: (lat: number, lon: number, group: Group, own: Division) => NearDivision | null;
}

/**
 * Combines three kinds of line. The country and the zone come from `countries`, whose lines are
 * the best. Within those the outlines of `land` decide, but for the circles around towns.
 */
export function subdivisionSearch(countries: Layer, land: Layer): SubdivisionSearch {
  const { divisions, ofPolygon: divisionOf } = divisionTable(land);
  const {
    groups,
    ofPolygon: groupOf,
    areApart,
    areZonesApart,
  } = groupDivisions(countries, divisions, countries !== land);
  const circlesNear = circleFinder(divisions, BORDER_RANGE_KM);

  const shores = new OutlineSearch(
    land.geometry,
    (group, polygon) => groups[group].members.has(divisionOf[polygon] as Division),
    Infinity,
  );
  const outlines = new OutlineSearch(
    land.geometry,
    (own, polygon) => {
      const other = divisionOf[polygon];
      return isNeighbor(divisions[own], other) && !areZonesApart(divisions[own], other);
    },
    BORDER_RANGE_KM,
  );
  const groupsBeside = (arc: number): (Group | undefined)[] =>
    [0, 1].map((side) => groupOf[Math.abs(countries.geometry.arcs.sides[2 * arc + side])]);
  const zoneLines = new BorderSearch(
    countries.geometry,
    (arc) => {
      const [a, b] = groupsBeside(arc);
      return a !== undefined && a.iso2 === b?.iso2 && areApart(a, b);
    },
    BORDER_RANGE_KM,
  );
  const hasZoneLines = groups.map((a) => groups.some((b) => a.iso2 === b.iso2 && areApart(a, b)));

  /** By the outlines alone: the member of the group that holds a point, or else the nearest. */
  function drawnAt(lat: number, lon: number, group: Group): Division | undefined {
    const here = divisionOf[land.index.find(lat, lon)];
    if (here && group.members.has(here)) return here;
    return divisionOf[shores.nearest(lat, lon, group.number)?.polygon ?? 0];
  }

  function divisionAt(lat: number, lon: number, group: Group): Division | undefined {
    for (const circle of circlesNear(lat, lon)) {
      const { division } = circle;
      if (rimDistanceKm(circle, lat, lon) < 0 && group.members.has(division)) return division;
    }
    return drawnAt(lat, lon, group);
  }

  function neighborAt(lat: number, lon: number, group: Group, own: Division): NearDivision | null {
    const outline = outlines.nearest(lat, lon, own.number);
    let division = divisionOf[outline?.polygon ?? 0];
    let distanceKm = outline?.distanceKm ?? BORDER_RANGE_KM;

    for (const circle of circlesNear(lat, lon)) {
      const km = rimDistanceKm(circle, lat, lon);
      if (Math.abs(km) >= distanceKm) continue;
      // Within a circle, what lies past its rim is what the outlines have here.
      const other = km < 0 ? drawnAt(lat, lon, group) : circle.division;
      if (isNeighbor(own, other)) [division, distanceKm] = [other, Math.abs(km)];
    }

    const mayBeNear = hasZoneLines[group.number] && zoneLines.cells.mayBeNear(lat, lon);
    const line = mayBeNear ? zoneLines.nearest(lat, lon) : null;
    if (line && line.distanceKm < distanceKm) {
      const across = groupsBeside(line.arc).find((side) => !side?.members.has(own));
      const other = across && drawnAt(lat, lon, across);
      if (isNeighbor(own, other)) [division, distanceKm] = [other, line.distanceKm];
    }
    return division ? { division, distanceKm } : null;
  }

  return {
    groupAt: (lat, lon) => groupOf[countries.index.find(lat, lon === 180 ? -180 : lon)],
    divisionAt,
    neighborAt,
  };
}

const isNeighbor = (own: Division, other: Division | undefined): other is Division =>
  other !== undefined && other !== own && other.iso2 === own.iso2 && other.facts !== null;
