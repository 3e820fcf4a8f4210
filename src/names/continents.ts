import { listWithOr } from '../checks/choice.js';
import { describe } from '../checks/describe.js';
import { foldedWords } from './fold.js';
import type { LatLon } from '../geo/coordinates.js';

/** Each continent, with a point on land near its middle. */
export const CONTINENT_CENTRES = {
  Africa: [6, 19],
  Antarctica: [-83, 65],
  Asia: [43.7, 87.3],
  Europe: [54.9, 25.3],
  'North America': [48.4, -100],
  Oceania: [-25.6, 134.4],
  'South America': [-15.6, -56.1],
} satisfies Record<string, LatLon>;

export type Continent = keyof typeof CONTINENT_CENTRES;

const continents = (): Continent[] => Object.keys(CONTINENT_CENTRES) as Continent[];
const keyOf = (name: string): string => foldedWords(name).join('');

/** The continent of this name, whatever its case or punctuation. */
export const findContinent = (name: unknown): Continent | undefined =>
  typeof name === 'string' ? continents().find((known) => keyOf(known) === keyOf(name)) : undefined;

export function requireContinent(name: unknown): Continent {
  const continent = findContinent(name);
  if (continent) return continent;
  throw new RangeError(`Unknown continent: ${describe(name)}. Use ${listWithOr(continents())}.`);
}
