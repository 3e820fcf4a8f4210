import { foldedWords } from './fold.js';

const FILLER_WORDS = ['the', 'of', 'and'];
const SHORT_WORDS = ['st', 'rep', 'dem'];
const FULL_WORDS = ['saint', 'republic', 'democratic'];

/** The words that tell a name from others. */
export const wordsOf = (name: string): string[] =>
  foldedWords(name)
    .filter((word) => !FILLER_WORDS.includes(word))
    .map((word) => FULL_WORDS[SHORT_WORDS.indexOf(word)] ?? word);

/** Two names are the same if they differ only in spacing, or only in the order of their words. */
export function nameKeys(name: string): string[] {
  const words = wordsOf(name);
  return words.length === 0 ? [] : [words.join(''), words.sort().join(' ')];
}

/** Whether the first key of a name is so short that junk like "N/A" could fold to it. */
export const isTiny = ([key = '']: string[]): boolean => /^[a-z\d]{0,3}$/.test(key);

/** As `nameKeys`, but a tiny name keeps its accents: "Ý" is Italy in Vietnamese, and "Y" is not. */
export function foreignKeys(name: string): string[] {
  const keys = nameKeys(name);
  return isTiny(keys) ? [name.trim().normalize().toLowerCase()] : keys;
}
