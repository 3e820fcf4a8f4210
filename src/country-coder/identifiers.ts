import { allRegions } from './regions.js';
import type { RegionFeature } from './types.js';

const SMALL_WORDS = /\b(?:and|de|el|la|of|the)\b/gi;
const PUNCTUATION = /[ &'(),\-./[\]_]/g;

let regionsByKey: Map<string, RegionFeature> | undefined;

/** The region that a code, flag, domain, name or alias stands for. A number is an M49 code. */
export function regionNamed(identifier: unknown): RegionFeature | null {
  regionsByKey ??= keyRegions();
  if (typeof identifier === 'string') return regionsByKey.get(keyOf(identifier)) ?? null;
  if (typeof identifier !== 'number') return null;
  return regionsByKey.get(String(identifier).padStart(3, '0')) ?? null;
}

/** What the spellings of an identifier have in common. */
function keyOf(identifier: string): string {
  // Its dot is all that tells the domain .gb from the code GB.
  if (identifier.startsWith('.')) return identifier.toUpperCase();
  // DE and LA are codes as well as small words.
  const words = identifier.replace(SMALL_WORDS, (word) => (word === identifier ? word : ''));
  return words.replace(PUNCTUATION, '').toUpperCase();
}

function keyRegions(): Map<string, RegionFeature> {
  const regions = new Map<string, RegionFeature>();
  for (const region of allRegions().features) {
    const { iso1A2, iso1A3, m49, wikidata, emojiFlag, ccTLD, nameEn, aliases } = region.properties;
    for (const name of [iso1A2, iso1A3, m49, wikidata, emojiFlag, ccTLD, nameEn, aliases].flat()) {
      if (name) regions.set(keyOf(name), region);
    }
  }
  return regions;
}
