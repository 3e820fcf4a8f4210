// Today's ISO 3166-2, with English names.
import { importSource, readSourceJson } from '../sources.js';
import { ENGLISH_NAMES, OTHER_LEVELS, PARENTS, STALE_IN_CLDR, WITHDRAWN } from './iso-facts.js';

export interface IsoDivision {
  code: string;
  iso2: string;
  /** ISO's own name, and then the English one if there is any. */
  names: string[];
  /** The code of the first-level division above it. */
  parent?: string;
}

/** By code. */
export type IsoDivisions = Map<string, IsoDivision>;

interface IsoPackage {
  iso31662: { code: string; name: string; parent: string }[];
}

interface CldrFile {
  subdivisions: { localeDisplayNames: { subdivisions: Record<string, string | undefined> } };
}

/** Both sources add marks and notes in brackets to tell like names apart. */
const plain = (name: string): string => name.replace(/[²³]| †| \(.*\)$/g, '');

export async function readIsoDivisions(): Promise<IsoDivisions> {
  const { iso31662 } = await importSource<IsoPackage>('iso-3166');
  const cldr = readSourceJson<CldrFile>('cldr-subdivisions-full/subdivisions/en/en.json')
    .subdivisions.localeDisplayNames.subdivisions;
  const parents = new Map(
    iso31662.filter(({ parent }) => parent.includes('-')).map(({ code, parent }) => [code, parent]),
  );
  const topOf = (code: string): string =>
    parents.has(code) ? topOf(parents.get(code) as string) : code;

  const ownNames = new Map(
    Object.entries(ENGLISH_NAMES).flatMap(([iso2, list]) =>
      [...list.matchAll(/(\w+) ([^;]+)/g)].map(([, code, name]) => [`${iso2}-${code}`, name]),
    ),
  );

  const divisions = new Map<string, IsoDivision>();
  for (const { code, name } of iso31662) {
    if (WITHDRAWN.test(code) || OTHER_LEVELS.test(code)) continue;
    const english =
      ownNames.get(code) ??
      (STALE_IN_CLDR.test(code) ? undefined : cldr[code.replace('-', '').toLowerCase()]);
    divisions.set(code, {
      code,
      iso2: code.slice(0, 2),
      names: (english ? [name, english] : [name]).map(plain),
      parent: parents.has(code) ? topOf(code) : PARENTS[code],
    });
  }
  return divisions;
}
