import { describe } from '../checks/describe.js';
import type { FormatOptions } from './format.js';

/** Names for the added fields, with the prefix on each that the input has already. */
export function freeNames(
  wanted: readonly string[],
  isTaken: (name: string) => boolean,
  { prefix, notice }: Pick<FormatOptions, 'prefix' | 'notice'>,
  holder = 'The input',
): string[] {
  const names = [...wanted];
  for (const [at, name] of wanted.entries()) {
    if (!isTaken(name)) continue;
    let free = prefix + name;
    while (isTaken(free) || names.includes(free)) free = prefix + free;
    names[at] = free;
    notice(`${holder} already has ${describe(name)}, so ours is named ${describe(free)}.`);
  }
  return names;
}
