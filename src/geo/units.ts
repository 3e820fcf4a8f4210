import { pickChoice } from '../checks/choice.js';
import { KM_PER_DEGREE } from './sphere.js';

export const EARTH_RADIUS_MILES = 3958.8;
const KM_PER_MILE = 1.609344;

export const kmToMiles = (km: number): number => km / KM_PER_MILE;
export const milesToKm = (miles: number): number => miles * KM_PER_MILE;

/** A degree is one of a great circle. */
export const KM_PER_UNIT = { m: 0.001, km: 1, mile: KM_PER_MILE, degree: KM_PER_DEGREE };

export type LengthUnit = keyof typeof KM_PER_UNIT;

const SPELLINGS: Record<LengthUnit, RegExp> = {
  m: /^met(er|re)s?$/i,
  km: /^kilomet(er|re)s?$/i,
  mile: /^(mi|miles)$/i,
  degree: /^(deg|degrees)$/i,
};

/** The unit that a value spells, which must be among those allowed. */
export function pickUnit<T extends LengthUnit>(value: unknown, allowed: readonly T[]): T {
  const spelt = allowed.find((unit) => typeof value === 'string' && SPELLINGS[unit].test(value));
  return spelt ?? pickChoice('unit', value, allowed);
}
