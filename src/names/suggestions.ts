import leven from 'leven';
import { wordsOf } from './name-keys.js';

const MAX_SUGGESTIONS = 5;

/** Whether each of some words starts a word of a name. */
export function holdsWords(name: string, words: readonly string[]): boolean {
  const known = wordsOf(name);
  return words.every((word) => known.some((other) => other.startsWith(word)));
}

/**
 * The countries whose names hold a query's words, or else are spelt most like it. A country's
 * main name counts a little more than an alias, and that more than a key of `foreign`.
 */
export function suggestions<T extends { name: string; aliases: string[] }>(
  query: string,
  countries: readonly T[],
  foreign: Map<string, Set<T>>,
): T[] {
  const words = wordsOf(query);
  const spelling = words.join('');
  if (/^[a-z]{0,2}$/.test(spelling)) return [];

  const unlikeness = (name: string, index: number): number =>
    (holdsWords(name, words) ? 0 : leven(spelling, wordsOf(name).join(''))) + (index && 0.5);
  const scores = new Map(
    countries.map((country) => [
      country,
      Math.min(...[country.name, ...country.aliases].map(unlikeness)),
    ]),
  );
  // Among so many names, only one that is a single slip away is any evidence.
  for (const [key, holders] of spelling.length > 5 ? foreign : []) {
    if (Math.abs(key.length - spelling.length) > 1 || leven(spelling, key) > 1) continue;
    for (const country of holders) scores.set(country, Math.min(1.75, scores.get(country) ?? 0));
  }
  const best = [...scores.values()].reduce((a, b) => Math.min(a, b), spelling.length / 3);
  return countries.filter((country) => scores.get(country) === best).slice(0, MAX_SUGGESTIONS);
}
