import { pickChoice } from '../checks/choice.js';
import { haversineDistance, sphericalLawOfCosines } from './formulas.js';
import { vincentyDistance } from './vincenty.js';

/** `auto` is Vincenty from 1,000 km, and haversine under that. */
export type DistanceMethod = 'haversine' | 'vincenty' | 'spherical' | 'auto';

export const METHODS: readonly DistanceMethod[] = ['haversine', 'vincenty', 'spherical', 'auto'];

const FORMULAS = {
  haversine: haversineDistance,
  vincenty: vincentyDistance,
  spherical: sphericalLawOfCosines,
};

const VINCENTY_FROM_KM = 1000;

type Ends = [lat1: number, lon1: number, lat2: number, lon2: number];

/** The formula that a method stands for between two points. */
export function formulaFor(method: unknown, ...ends: Ends): keyof typeof FORMULAS {
  const choice = pickChoice('method', method, METHODS);
  if (choice !== 'auto') return choice;
  return haversineDistance(...ends) >= VINCENTY_FROM_KM ? 'vincenty' : 'haversine';
}

/** The distance in km by a chosen method. */
export function calculateDistanceKm(
  lat1: number,
  lon1: number,
  lat2: number,
  lon2: number,
  method: DistanceMethod = 'haversine',
): number {
  return FORMULAS[formulaFor(method, lat1, lon1, lat2, lon2)](lat1, lon1, lat2, lon2);
}
