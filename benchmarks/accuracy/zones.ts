// Our time zones against geo-tz, which is their own source, and against GeoNames, which is not.
import tzLookup from '@photostructure/tz-lookup';
import { find } from 'geo-tz/all';
import { createResolverSync } from '../../dist/index.mjs';
import type { GeoName } from '../../scripts/data/geonames.js';
import { check } from './report.js';

const WINTER_AND_SUMMER = [Date.UTC(2025, 0, 15), Date.UTC(2025, 6, 15)];
const clocks = new Map<string, string>();

/** What a zone's clocks show, which is the same for its aliases. */
function clockOf(timeZone: string): string {
  if (!clocks.has(timeZone)) {
    const times = WINTER_AND_SUMMER.map((time) =>
      new Date(time).toLocaleString('en', { timeZone }),
    );
    clocks.set(timeZone, String(times));
  }
  return clocks.get(timeZone) as string;
}

/** `places` are the undisputed ones of `all`. */
export function checkZones(places: GeoName[], all: GeoName[]): void {
  const { timezone, timezones } = createResolverSync();
  const faults = (list: GeoName[], faultAt: (place: GeoName) => string | false): string[] =>
    list.flatMap((place) => {
      const fault = faultAt(place);
      return fault ? [`${place.name} ${place.lat},${place.lon}: ${fault}`] : [];
    });

  console.log("Zones against geo-tz, the data's own source: this measures the build, not the map");
  check(
    "data: zone is none of geo-tz/all's",
    faults(
      places,
      ({ lat, lon }) =>
        !find(lat, lon).includes(timezone(lat, lon)) &&
        `${timezone(lat, lon)} for ${find(lat, lon)}`,
    ),
    Math.floor(places.length * (1 - 0.99995)),
  );
  const shared = all.filter(
    ({ lat, lon }) => Math.max(find(lat, lon).length, timezones(lat, lon).length) > 1,
  );
  check(
    `data: timezones differs, of ${shared.length} in two zones`,
    faults(shared, ({ lat, lon }) => {
      const [ours, theirs] = [timezones(lat, lon), find(lat, lon)].map((zones) =>
        String(zones.toSorted()),
      );
      return ours !== theirs && `${ours} for ${theirs}`;
    }),
    // A few lie nearer to a line than the data's tolerance. The check by the lines allows none.
    Math.floor(shared.length * 0.005),
  );

  console.log("Zones against GeoNames' own, which fed none of the lines");
  const contestants = {
    data: timezone,
    'geo-tz/all': (lat: number, lon: number) => find(lat, lon)[0],
    'tz-lookup': tzLookup,
  };
  for (const [name, zoneAt] of Object.entries(contestants)) {
    const others = places.filter((place) => zoneAt(place.lat, place.lon) !== place.timezone);
    const describe = ({ lat, lon, timezone }: GeoName): string =>
      `${zoneAt(lat, lon)} for ${timezone}`;
    const otherClocks = others.filter(
      ({ lat, lon, timezone }) => clockOf(zoneAt(lat, lon)) !== clockOf(timezone),
    );
    check(`${name}: another zone's name`, faults(others, describe));
    check(
      `${name}: another time on the clock`,
      faults(otherClocks, describe),
      name === 'data' ? 150 : undefined,
    );
  }
}
