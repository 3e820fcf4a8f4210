import { describe } from './describe.js';

/** "a", "a or b", "a, b or c". */
export const listWithOr = (items: readonly string[]): string =>
  items.length < 2
    ? items.join('')
    : `${items.slice(0, -1).join(', ')} or ${items[items.length - 1]}`;

/** The choice that a value spells, whatever its case. `what` names the value in the error. */
export function pickChoice<T extends string>(
  what: string,
  value: unknown,
  choices: readonly T[],
): T {
  const spelling = typeof value === 'string' ? value.toLowerCase() : null;
  const choice = choices.find((candidate) => candidate.toLowerCase() === spelling);
  if (choice !== undefined) return choice;
  throw new RangeError(`Unknown ${what}: ${describe(value)}. Use ${listWithOr(choices)}.`);
}
