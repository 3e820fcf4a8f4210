// What the well-known sources of admin-1 GeoJSON say of a feature, under their own names for it.
import type { Subdivision } from '../format/metadata.js';
import type { Clues } from './identify.js';
import type { PropertyReader } from './property-reader.js';

/** The Census Bureau lists these among the states, and ISO 3166-1 among the countries. */
const US_TERRITORIES = ['AS', 'GU', 'MP', 'PR', 'VI'];

/** Natural Earth marks the codes that it made up with a tilde. */
export const isoCode = (text: string | undefined): string | null =>
  text !== undefined && /^[A-Z]{2}-[A-Z\d]{1,3}$/.test(text) ? text : null;

/** One term in title case, from such as "Voivodeship|Province" or "London Borough (royal)". */
export function plainType(text: string | undefined): string | null {
  const term = text?.split('|')[0].replace(/ \(.*/, '').trim();
  return term ? term.replace(/(^| )(?!of |and )\p{Ll}/gu, (start) => start.toUpperCase()) : null;
}

export interface Described {
  clues: Clues;
  subdivision?: Subdivision;
}

function geoBoundaries(property: PropertyReader): Described | undefined {
  const iso3 = property('shapegroup');
  if (iso3 === undefined) return undefined;
  const name = property('shapename');
  if (property('shapetype') === 'ADM0') return { clues: { iso3, name } };
  const code = isoCode(property('shapeiso'));
  return { clues: { iso3 }, subdivision: { code, name: name ?? null, type: null } };
}

function gadm(property: PropertyReader): Described | undefined {
  const iso3 = property('gid_0');
  if (iso3 === undefined) return undefined;
  const known = (name: string): string | undefined =>
    property(name) === 'NA' ? undefined : property(name);
  // Its JSON files have no spaces in their names: "NewSouthWales".
  const spaced = (name: string): string | undefined =>
    known(name)?.replace(/^\S+$/, (word) => word.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' '));
  const clues = { iso3, name: spaced('country') ?? spaced('name_0') };
  if (known('gid_1') === undefined) return { clues };
  const subdivision = {
    code: isoCode(known('iso_1')),
    name: spaced('name_1') ?? null,
    type: plainType(spaced('engtype_1')),
  };
  return { clues, subdivision };
}

function usCensus(property: PropertyReader): Described | undefined {
  // The files of a census year add it to each name, as in STUSPS20.
  const read = (name: string): string | undefined => property(name, `${name}20`, `${name}10`);
  const name = read('name') ?? null;
  // The cartographic files of 2010 have a state's number and name, but not its letters.
  const isStateOf2010 = property('geo_id')?.startsWith('0400000US');
  const letters = read('stusps') ?? (isStateOf2010 && name === 'Puerto Rico' ? 'PR' : undefined);
  if (letters === undefined && !isStateOf2010) return undefined;
  const isPart = read('countyfp') !== undefined;
  const subdivision = {
    code: isoCode(`US-${letters}`),
    name: isPart ? (property('state_name') ?? null) : name,
    type: null,
  };
  return { clues: { iso2: US_TERRITORIES.find((code) => code === letters) ?? 'US' }, subdivision };
}

/** Undefined for a feature of none of these sources. */
export const describeBySource = (property: PropertyReader): Described | undefined =>
  geoBoundaries(property) ?? gadm(property) ?? usCensus(property);
