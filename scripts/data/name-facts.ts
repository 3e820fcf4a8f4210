// What the sources of names lack. The entries are model-labelled.
import type { LatLon } from '../../src/geo/coordinates.js';

/** Natural Earth's names that are abbreviated or out of date, where the common name will not do. */
export const DISPLAY_NAMES: Record<string, string> = {
  CD: 'Democratic Republic of the Congo',
  GS: 'South Georgia and the South Sandwich Islands',
  MK: 'North Macedonia',
};

/** Natural Earth's continent, where it differs from the United Nations' region or there is none. */
export const CONTINENTS: Record<string, string> = { CY: 'Asia' };

/** Former and everyday names. */
export const OTHER_NAMES: Record<string, string[]> = {
  BW: ['Bechuanaland'],
  BY: ['Byelorussia', 'Belorussia'],
  BZ: ['British Honduras'],
  CD: ['Belgian Congo'],
  DJ: ['French Somaliland'],
  ET: ['Abyssinia'],
  GB: ['Britain'],
  GH: ['Gold Coast'],
  GY: ['British Guiana'],
  ID: ['Dutch East Indies'],
  IR: ['Persia'],
  KG: ['Kirghizia', 'Kyrgyzia'],
  KH: ['Kampuchea'],
  LK: ['Ceylon'],
  LS: ['Basutoland'],
  LY: ['Libyan Arab Jamahiriya'],
  MD: ['Moldavia'],
  MK: ['FYROM', 'The former Yugoslav Republic of Macedonia'],
  MW: ['Nyasaland'],
  NA: ['South West Africa'],
  SR: ['Surinam', 'Dutch Guiana'],
  TH: ['Siam'],
  TV: ['Ellice Islands'],
  TW: ['Formosa'],
  WS: ['Western Samoa'],
  ZM: ['Northern Rhodesia'],
  ZW: ['Rhodesia'],
};

/** Admin-0 units that Natural Earth added after the edition in world-atlas. */
export const LATER_PLACES: Record<string, LatLon> = {
  'Bir Tawil': [21.87, 33.74],
  'Brazilian I.': [-30.186, -57.62],
  'Southern Patagonian Ice Field': [-49.5, -73.29],
};

/** The continent and zone of each place that no country holds. */
export const UNHELD_PLACES: Record<string, { continent: string; timezone: string }> = {
  'Bir Tawil': { continent: 'Africa', timezone: 'Africa/Cairo' },
};

/** Written out, for the names of places that are no country. */
export const ABBREVIATIONS: Record<string, string> = {
  'I.': 'Island',
  'Is.': 'Islands',
  'N.': 'Northern',
  'Ter.': 'Territories',
};
