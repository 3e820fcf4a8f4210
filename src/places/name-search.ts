import { foldedWords } from '../names/fold.js';
import type { Place } from './place.js';

export interface NameMatch {
  position: number;
  /** How many of the words are in the name. */
  score: number;
}

export type NameSearch = (keyword: string, limit: number) => NameMatch[];

/**
 * Finds the places with any of a keyword's words in their names. A word may be a part of a longer
 * one, as 강남 is of 강남구.
 */
export function nameSearch(places: readonly (Place & { population?: unknown })[]): NameSearch {
  const names = places.map(({ dnname }) => foldedWords(dnname).join(' '));
  const population = (position: number): number => Number(places[position].population) || 0;

  return (keyword, limit) => {
    const phrase = foldedWords(keyword).join(' ');
    const words = phrase === '' ? [] : [...new Set(phrase.split(' '))];
    // The very name comes first, or else "Baden-Baden" would find Baden.
    const length = (position: number): number =>
      names[position] === phrase ? 0 : names[position].length;
    const byRank = (a: NameMatch, b: NameMatch): number =>
      b.score - a.score ||
      length(a.position) - length(b.position) ||
      population(b.position) - population(a.position);

    let best: NameMatch[] = [];
    names.forEach((name, position) => {
      let score = 0;
      for (const word of words) if (name.includes(word)) score++;
      if (score > 0 && best.push({ position, score }) > 2 * limit) {
        best = best.sort(byRank).slice(0, limit);
      }
    });
    return best.sort(byRank).slice(0, limit);
  };
}
