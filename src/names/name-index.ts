import leven from 'leven';
import type { Country } from '../format/metadata.js';
import { listWithOr } from '../checks/choice.js';
import { describe } from '../checks/describe.js';
import { foldedWords } from './fold.js';

const FILLER_WORDS = ['the', 'of', 'and'];
const MAX_SUGGESTIONS = 5;
/** Longer than any country's name. */
const MAX_NAME_LENGTH = 200;

const wordsOf = (name: string): string[] =>
  foldedWords(name)
    .filter((word) => !FILLER_WORDS.includes(word))
    .map((word) => (word === 'st' ? 'saint' : word));

/** Two names are the same if they differ only in spacing, or only in the order of their words. */
export function nameKeys(name: string): string[] {
  const words = wordsOf(name);
  return words.length === 0 ? [] : [words.join(''), words.sort().join(' ')];
}

/** Finds a country by its codes, its name or an alias, in that order of precedence. */
export class NameIndex<T extends Country> {
  private readonly codes = new Map<string, T>();
  private names?: Map<string, Set<T>>[];

  constructor(private readonly countries: readonly T[]) {
    for (const country of countries) {
      for (const code of [country.iso2, country.iso3, country.numeric]) {
        if (code && !this.codes.has(code)) this.codes.set(code, country);
      }
    }
  }

  byCode(code: string): T | undefined {
    const key = foldedWords(code).join('').toUpperCase();
    return this.codes.get(/^\d+$/.test(key) ? key.padStart(3, '0') : key);
  }

  /** The one country of this name, if there is exactly one. Codes do not count. */
  byName(name: string): T | undefined {
    const matches = this.matches(name);
    return matches.length === 1 ? matches[0] : undefined;
  }

  /** The one country of this code or name, or an error that suggests candidates. */
  require(query: unknown): T {
    if (typeof query !== 'string') {
      throw new TypeError(`A country must be a name or a code, got ${describe(query)}.`);
    }
    const isShort = query.length <= MAX_NAME_LENGTH;
    const country = isShort ? (this.byCode(query) ?? this.byName(query)) : undefined;
    if (country) return country;

    const labels = (isShort ? this.candidates(query) : []).map(({ name, iso2 }) =>
      iso2 ? `${name} (${iso2})` : name,
    );
    const advice =
      labels.length > 0
        ? `Did you mean ${listWithOr(labels)}?`
        : 'Give a name or an ISO 3166-1 code.';
    throw new Error(`Country not found: ${describe(query)}. ${advice}`);
  }

  private matches(name: string): T[] {
    this.names ??= [this.indexBy(({ name }) => [name]), this.indexBy(({ aliases }) => aliases)];
    for (const names of this.names) {
      for (const key of nameKeys(name)) {
        const matches = names.get(key);
        if (matches) return [...matches];
      }
    }
    return [];
  }

  private indexBy(namesOf: (country: T) => string[]): Map<string, Set<T>> {
    const index = new Map<string, Set<T>>();
    for (const country of this.countries) {
      for (const key of namesOf(country).flatMap(nameKeys)) {
        index.set(key, (index.get(key) ?? new Set<T>()).add(country));
      }
    }
    return index;
  }

  /** Those that share the name; failing that, those that hold its words or are spelt most alike. */
  private candidates(query: string): T[] {
    const matches = this.matches(query);
    const words = wordsOf(query);
    if (matches.length > 0 || words.length === 0) return matches;

    const spelling = words.join('');
    const unlikeness = (name: string, index: number): number => {
      const known = wordsOf(name);
      const holdsWords = words.every((word) => known.some((other) => other.startsWith(word)));
      return (holdsWords ? 0 : leven(spelling, known.join(''))) + (index === 0 ? 0 : 0.5);
    };
    const scores = this.countries.map(({ name, aliases }) =>
      Math.min(...[name, ...aliases].map(unlikeness)),
    );
    const best = scores.reduce((a, b) => Math.min(a, b), spelling.length / 3);
    return this.countries.filter((_, at) => scores[at] <= best).slice(0, MAX_SUGGESTIONS);
  }
}
