export const MAX_FILE_NESTING = 64;

/**
 * Whether a JSON text nests past the limit. `JSON.parse` has none, and takes about a hundred
 * bytes for each level, so a file of nothing but brackets would use up the memory.
 */
export function nestsTooDeep(text: string): boolean {
  let depth = 0;
  let isInString = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') isInString = !isInString;
    else if (isInString) at += character === '\\' ? 1 : 0;
    else if (character === ']' || character === '}') depth--;
    else if ((character === '[' || character === '{') && ++depth > MAX_FILE_NESTING) return true;
  }
  return false;
}
