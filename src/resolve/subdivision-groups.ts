// Which subdivisions a point may be in, given its country and its time zone.
import type { Division, Layer } from './subdivision-table.js';

export interface Group {
  /** Its position in `groups`. */
  number: number;
  iso2: string;
  members: ReadonlySet<Division>;
  /** Whether a zone narrows it to some of the country's. */
  isZoned: boolean;
}

export interface Groups {
  groups: Group[];
  /** By polygon of the countries' layer. The sea has none, nor a country without subdivisions. */
  ofPolygon: (Group | undefined)[];
  /** Whether no subdivision is in both groups, so that the line between them is a border. */
  areApart: (a: Group, b: Group) => boolean;
  /** Whether only such lines can lie between two subdivisions. */
  areZonesApart: (a: Division, b: Division) => boolean;
}

/** Zones narrow a group only if `usesZones`, and where the layer has several in the country. */
export function groupDivisions(
  { countries, regions, regionNumbers }: Layer,
  divisions: readonly Division[],
  usesZones: boolean,
): Groups {
  const inCountry = new Map<string | null, Division[]>();
  for (const division of divisions) append(inCountry, division.iso2, division);
  const zonesIn = new Map<number, (string | null)[]>();
  for (const { country, timezone } of regions) append(zonesIn, country, timezone);

  const byKey = new Map<string, Group>();
  const groupsOf = new Map<Division, Group[]>();
  const ofRegion = regions.map(({ country, timezone }): Group | undefined => {
    const { iso2 } = countries[country];
    const all = inCountry.get(iso2) ?? [];
    if (iso2 === null || !all.some(({ facts }) => facts)) return undefined;
    const hasZones = usesZones && zonesIn.get(country)?.some((zone) => zone !== timezone);
    const inZone = hasZones
      ? all.filter(({ zones }) => zones?.includes(timezone ?? '') ?? true)
      : [];
    const members = inZone.some(({ facts }) => facts) ? inZone : all;

    const isZoned = members.length < all.length;
    const key = isZoned ? `${iso2} ${timezone}` : iso2;
    let group = byKey.get(key);
    if (!group) {
      byKey.set(key, (group = { number: byKey.size, iso2, members: new Set(members), isZoned }));
      for (const member of members) append(groupsOf, member, group);
    }
    return group;
  });

  const apart = new Map<number, boolean>();
  function areApart(a: Group, b: Group): boolean {
    if (a === b) return false;
    const key = a.number * byKey.size + b.number;
    if (!apart.has(key)) {
      apart.set(key, ![...a.members].some((member) => member.facts && b.members.has(member)));
    }
    return apart.get(key) === true;
  }

  return {
    groups: [...byKey.values()],
    ofPolygon: Array.from(regionNumbers, (number) =>
      number === 0 ? undefined : ofRegion[number - 1],
    ),
    areApart,
    areZonesApart: (a, b) =>
      a.zones !== undefined &&
      (groupsOf.get(a) ?? []).every((one) =>
        (groupsOf.get(b) ?? []).every((other) => areApart(one, other)),
      ),
  };
}

function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
