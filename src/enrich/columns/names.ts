// The names that people give to coordinate columns.
import type { Axis } from '../../geo/coordinate-text.js';
import { foldedWords } from '../../names/fold.js';

const MAX_NAME_LENGTH = 200;

/** Folded, and the longer names first. */
const AXIS_NAMES: Record<Axis, string> = {
  lat: 'latitudine|latitude|latitud|breitengrad|breedtegraad|breite|широта|위도|纬度|緯度|lat',
  lon: 'longitudine|longitude|longitud|lae?ngengrad|lengtegraad|lae?nge|долгота|경도|经度|経度|經度|long|lon|lng',
};
const LETTERS: Record<Axis, string> = { lat: 'y', lon: 'x' };

const ANYWHERE = { lat: new RegExp(AXIS_NAMES.lat, 'g'), lon: new RegExp(AXIS_NAMES.lon, 'g') };
const WHOLE = {
  lat: new RegExp(`^(${AXIS_NAMES.lat})$`),
  lon: new RegExp(`^(${AXIS_NAMES.lon})$`),
};
const POINT =
  /^(coord\w*|koordinaten|(geo)?location|loc|position|(geo)?point|geom(etry)?|wkt|gps|좌표)$/;
const LAT_LON = new RegExp(`(${AXIS_NAMES.lat})(${AXIS_NAMES.lon})|^yx$`);
const LON_LAT = new RegExp(`(${AXIS_NAMES.lon})(${AXIS_NAMES.lat})|^xy$`);

const wordsOf = (name: string): string[] =>
  name.length > MAX_NAME_LENGTH ? [] : foldedWords(name.replace(/([a-z])([A-Z\d])/g, '$1 $2'));

/** A name without its case, accents and punctuation. */
export const nameKey = (name: string): string => wordsOf(name).join('');

/** Gives what is left of a name without its axis. Two columns with the same stem are a pair. */
export type Stemmer = (name: string, axis: Axis) => string[];

/** `pickup_latitude`, `decimalLatitude`, `INTPTLAT`. */
export const withoutAxisName: Stemmer = (name, axis) => {
  const key = nameKey(name);
  return [...key.matchAll(ANYWHERE[axis])].map(
    ({ index, 0: axisName }) => `${key.slice(0, index)} ${key.slice(index + axisName.length)}`,
  );
};

/** `Latitude (°N)` and `Longitude (°E)`, whose stems differ. */
export const anyWithAxisWord: Stemmer = (name, axis) =>
  wordsOf(name).some((word) => WHOLE[axis].test(word)) ? [''] : [];

/** `y`, `POINT_Y`, `ycoord`. */
export const withoutAxisLetter: Stemmer = (name, axis) => {
  const words = wordsOf(name).map((word) => word.replace(/^([xy])coord\w*|^coord([xy])$/, '$1$2'));
  const at = words.indexOf(LETTERS[axis]);
  return at < 0 ? [] : [words.with(at, '').join(' ')];
};

export const isLonFirstName = (name: string): boolean => LON_LAT.test(nameKey(name));

/** Whether a name suits a column that holds both coordinates. */
export const isPointName = (name: string): boolean =>
  LAT_LON.test(nameKey(name)) ||
  isLonFirstName(name) ||
  wordsOf(name).some((word) => POINT.test(word));
