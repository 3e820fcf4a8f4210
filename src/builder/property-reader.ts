import { isRecord } from '../checks/shapes.js';

/** Gives the first of the named properties that holds text, whatever the case of its name. */
export type PropertyReader = (...names: string[]) => string | undefined;

export function propertyReader(properties: unknown): PropertyReader {
  const texts = new Map<string, string>();
  for (const [name, value] of Object.entries(isRecord(properties) ? properties : {})) {
    // Shapefiles pad their text with spaces or NULs.
    const text = typeof value === 'string' ? value.replaceAll('\0', '').trim().normalize() : '';
    if (text !== '' && text !== '-99') texts.set(name.toLowerCase(), text);
  }
  return (...names) => names.map((name) => texts.get(name)).find(Boolean);
}
