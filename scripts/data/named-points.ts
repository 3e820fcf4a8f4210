// The point and the zone that each name leads to.
import type { Draft } from '../../src/builder/build.js';
import { deepestPoint } from '../../src/builder/inner-point.js';
import type { Country } from '../../src/format/metadata.js';
import { boxOf, growBox } from '../../src/geo/box.js';
import type { LatLon } from '../../src/geo/coordinates.js';
import { polygonArea } from '../../src/geo/ring-measures.js';
import { type AtlasUnit, type Countries, readAtlas } from './countries.js';
import { EXCEPTIONS } from './exceptions.js';
import { readGeoNames } from './geonames.js';
import { ABBREVIATIONS, LATER_PLACES, UNHELD_PLACES } from './name-facts.js';
import { cutsOf, type Unit } from './outlines.js';
import { SLIVER_MARGIN_DEGREES } from './overlay.js';
import { type Area, polygonsOf } from './shapes.js';
import { requireSource } from './sources.js';

/** A point on each country's land that is in that country in every dataset. */
export function countryPoints(
  countries: Countries,
  land: Draft,
  others: Draft[],
): Map<Country, LatLon> {
  return new Map(
    countries.all.map((country) => {
      const point = land.pointIn(
        (region) => region.country === country,
        (candidate) => others.every((draft) => draft.regionAt(candidate)?.country === country),
      );
      if (!point) throw new Error(`${country.iso2} owns no area that all the datasets agree on.`);
      return [country, point];
    }),
  );
}

/** Gives each country its capital's zone, and each subdivision the zone at its middle. */
export function assignZones(points: Map<Country, LatLon>, land: Draft, zoned: Draft): void {
  const zoneIn = (country: Country, point: LatLon | null): string | null => {
    const region = point && zoned.regionAt(point);
    return region?.country === country ? region.timezone : null;
  };
  const capitals = readGeoNames().filter(({ kind }) => kind === 'PPLC');
  for (const [country, point] of points) {
    const capital = capitals.find(({ iso2 }) => iso2 === country.iso2);
    // The point of a divided capital may lie in either zone, so GeoNames' own choice comes first.
    const named = zoned.regions.find(
      (region) => region.country === country && region.timezone === capital?.timezone,
    );
    country.timezone =
      named?.timezone ??
      (capital && zoneIn(country, [capital.lat, capital.lon])) ??
      zoneIn(country, point);
  }
  for (const region of land.regions) {
    const point = land.pointIn(
      (other) => other === region,
      (candidate) => zoneIn(region.country, candidate) !== null,
    );
    region.timezone = zoneIn(region.country, point) ?? region.country.timezone;
  }
}

/**
 * Natural Earth's admin-0 units that are no ISO country, such as Somaliland or Baikonur. Each
 * becomes an alias of the country that holds it. Those that none holds are returned.
 */
export function unheldPlaces(
  countries: Countries,
  zoned: Draft,
  units: Area<Unit>[],
): Map<Country, LatLon> {
  const atlas = readAtlas();
  const isCountry = (unit: AtlasUnit): boolean =>
    unit.id !== undefined &&
    atlas.objects.countries.geometries.find(({ id }) => id === unit.id) === unit;
  const places = atlas.objects.countries.geometries
    .filter((unit) => !isCountry(unit))
    .map((unit): [string, LatLon] => {
      const polygons = polygonsOf(requireSource('topojson-client').feature(atlas, unit));
      const points = polygons.sort((a, b) => polygonArea(b) - polygonArea(a)).map(deepestPoint);
      return [unit.properties.name, points.find((point) => zoned.regionAt(point)) ?? points[0]];
    });

  const unheld = new Map<Country, LatLon>();
  for (const [name, point] of [...places, ...Object.entries(LATER_PLACES)]) {
    const fullName = name.replace(/\S+/g, (word) => ABBREVIATIONS[word] ?? word);
    const holder = zoned.regionAt(point)?.country.iso2;
    if (holder) {
      countries.addAliases(holder, 'basic', [name]);
      countries.addAliases(holder, 'other', [fullName]);
    } else if (name in UNHELD_PLACES) {
      const codes = { iso2: null, iso3: null, numeric: null };
      unheld.set(
        { name, ...codes, ...UNHELD_PLACES[name], aliases: [], box: boxAround(name, units) },
        point,
      );
    } else {
      throw new Error(`No country holds ${name}, and it is not listed as unheld.`);
    }
  }
  return unheld;
}

/** Around the hole that the exception of that name leaves in the map. */
function boxAround(name: string, units: Area<Unit>[]): Country['box'] {
  const [{ polygons }] = cutsOf(
    EXCEPTIONS.filter((exception) => exception.name === name),
    units,
  );
  const box = growBox(boxOf(polygons.flat(2)), SLIVER_MARGIN_DEGREES, SLIVER_MARGIN_DEGREES);
  const rounded = (degrees: number): number => Number(degrees.toFixed(2));
  return [rounded(box.south), rounded(box.west), rounded(box.north), rounded(box.east)];
}
