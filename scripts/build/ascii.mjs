/** JSON or JavaScript in ASCII, which reads the same whatever charset a server or a page names. */
export const toAscii = (source) =>
  source.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
