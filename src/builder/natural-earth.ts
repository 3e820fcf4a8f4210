import type { Country, Subdivision } from '../format/metadata.js';
import { polygonFeatures } from '../geo/geojson.js';
import { isRecord } from '../checks/shapes.js';
import type { RegionInput } from './build.js';
import { type Clues, countryIdentifier } from './identify.js';

/** Gives the first of the named properties that holds text, whatever the case of its name. */
export type PropertyReader = (...names: string[]) => string | undefined;

export function propertyReader(properties: unknown): PropertyReader {
  const texts = new Map<string, string>();
  for (const [name, value] of Object.entries(isRecord(properties) ? properties : {})) {
    // Shapefiles pad their text with spaces or NULs.
    const text = typeof value === 'string' ? value.replaceAll('\0', '').trim().normalize() : '';
    if (text !== '' && text !== '-99') texts.set(name.toLowerCase(), text);
  }
  return (...names) => names.map((name) => texts.get(name)).find(Boolean);
}

/** The regions of Natural Earth admin-0 or admin-1 GeoJSON. Those without a zone have null. */
export function readNaturalEarth(geojson: unknown, known: readonly Country[]): RegionInput[] {
  const identify = countryIdentifier(known);
  return polygonFeatures(geojson).map(({ position, feature, polygons }) => {
    const property = propertyReader(feature.properties);
    const isSubdivision = property('adm1_code', 'iso_3166_2') !== undefined;
    const clues = cluesOf(property, isSubdivision);
    const country = identify(clues);
    if (!country) {
      throw new TypeError(
        `GeoJSON feature ${position} (counting from 0) names no country. ` +
          'It needs a NAME, ADMIN, ISO_A2 or ISO_A3 property.',
      );
    }
    const subdivision = isSubdivision ? subdivisionOf(property) : undefined;
    return { country, timezone: clues.timezone ?? null, subdivision, polygons };
  });
}

export function cluesOf(property: PropertyReader, isSubdivision: boolean): Clues {
  const prefix = /^([A-Z]{2})-/.exec(property('iso_3166_2') ?? '')?.[1];
  return {
    unitCode: property('gu_a3'),
    unitName: property('geonunit', 'geounit'),
    iso2: property('iso_a2', 'iso_a2_eh', 'iso2'),
    iso3: property('iso_a3', 'iso_a3_eh', 'iso3'),
    otherCodes: [property('adm0_a3'), property('adm0_a3_is'), prefix],
    name: isSubdivision ? property('admin') : property('name', 'admin', 'name_long', 'name_en'),
    continent: property('continent'),
    timezone: property('timezone', 'tzid'),
  };
}

export function subdivisionOf(property: PropertyReader): Subdivision {
  const code = property('iso_3166_2') ?? '';
  return {
    // Natural Earth marks the codes that it made up with a tilde.
    code: /^[A-Z]{2}-[A-Z\d]{1,3}$/.test(code) ? code : null,
    name: property('name', 'name_en') ?? null,
    type: property('type_en', 'type') ?? null,
  };
}
