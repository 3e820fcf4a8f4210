/**
 * Escapes all that is past ASCII in JSON or in code, which then reads the same whatever charset a
 * server or a page names.
 * @param {string} text
 */
export const toAscii = (text) =>
  text.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
