// The fields that can be added. The help text, the docs and the Spark job's types follow this table.
import type { Resolver } from '../resolve/resolver.js';
import type { GeoIntelResult, Region } from '../resolve/results.js';
import type { SubdivisionResult } from '../resolve/subdivision.js';

interface Types {
  string: string;
  number: number;
  boolean: boolean;
}
export type FieldType = keyof Types;
export type Value = Types[FieldType] | null;

/** What each lookup finds for a point. A lookup runs once for all of its fields. */
export interface Found {
  region: Region;
  confidence: number;
  result: GeoIntelResult;
  subdivision: SubdivisionResult;
  place: { place: { dnid: string; dnname: string }; km: number };
}
export type LookupName = keyof Found;

/** The last two are needed only for their own fields. */
export interface Finders {
  resolver: Resolver;
  subdivision?: (lat: number, lon: number) => Found['subdivision'] | null;
  place?: (lat: number, lon: number) => Found['place'] | null;
}

export interface Field<Lookup extends LookupName = LookupName> {
  type: FieldType;
  description: string;
  lookup: Lookup;
  read(found: Found[Lookup]): Value;
}

const field = <Type extends FieldType, Lookup extends LookupName>(
  type: Type,
  description: string,
  lookup: Lookup,
  read: (found: Found[Lookup]) => Types[Type] | null,
): Field => ({ type, description, lookup, read });

// prettier-ignore
export const FIELDS = {
  country: field('string', "the country's name", 'region', (at) => at.country),
  iso2: field('string', 'its two-letter code', 'region', (at) => at.iso2),
  iso3: field('string', 'its three-letter code', 'region', (at) => at.iso3),
  continent: field('string', 'its continent', 'region', (at) => at.continent),
  timezone: field('string', 'the IANA time zone', 'region', (at) => at.timezone),
  confidence: field('number', '0.5 on a border, 0.98 from 11 km, 0 at sea', 'confidence', (at) => at),
  borderDistanceKm: field('number', 'the distance to a border within 11 km', 'result', (at) => at.borderDistanceKm),
  neighbor: field('string', 'the code of the country across that border', 'result', (at) => at.neighbor),
  disputed: field('boolean', 'whether the land is disputed', 'result', (at) => at.disputed),
  subdivision: field('string', 'the state or province, such as US-NY', 'subdivision', (at) => at.code),
  subdivisionName: field('string', 'its name', 'subdivision', (at) => at.name),
  place: field('string', 'the town, or the nearest place in --places', 'place', (at) => at.place.dnname),
  placeId: field('string', 'its id', 'place', (at) => at.place.dnid),
};

export type FieldName = keyof typeof FIELDS;
export const FIELD_NAMES = Object.keys(FIELDS) as FieldName[];

/** The table starts with them. */
export const DEFAULT_FIELDS = FIELD_NAMES.slice(0, FIELD_NAMES.indexOf('confidence') + 1);

export const needsLookup = (names: readonly FieldName[], lookup: LookupName): boolean =>
  names.some((name) => FIELDS[name].lookup === lookup);
