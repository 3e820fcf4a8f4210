// References such as B7 and A1:C9. Columns count from 0, and rows from 1 as they are written.
const A = 'A'.charCodeAt(0);

export interface Range {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; at < reference.length && reference.charCodeAt(at) >= A; at++) {
    column = column * 26 + (reference.charCodeAt(at) & 31);
  }
  return column - 1;
}

export const columnLetters = (column: number): string =>
  column < 0
    ? ''
    : columnLetters(Math.floor(column / 26) - 1) + String.fromCharCode(A + (column % 26));

const RANGE = /^([A-Z]{1,3})(\d{1,7})(?::([A-Z]{1,3})(\d{1,7}))?$/i;

export function parseRange(text = ''): Range | null {
  const match = RANGE.exec(text.replaceAll('$', ''));
  if (!match) return null;
  const [, left, top, right = left, bottom = top] = match;
  return { left: columnOf(left), top: Number(top), right: columnOf(right), bottom: Number(bottom) };
}

/** With a `$` as the mark, it is absolute. */
export const rangeText = ({ left, top, right, bottom }: Range, mark = ''): string =>
  `${mark}${columnLetters(left)}${mark}${top}:${mark}${columnLetters(right)}${mark}${bottom}`;
