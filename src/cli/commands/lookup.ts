import type { LatLon } from '../../geo/coordinates.js';
import type { DataOptions } from '../../loader/open-data.js';
import type { Place } from '../../places/place.js';
import { resolve } from '../../resolve/resolve.js';
import type { GeoIntelFields } from '../../resolve/results.js';
import { parseArguments, UsageError } from '../arguments.js';
import { DATA_FLAGS, DATA_HELP, dataOptions } from '../data-flags.js';
import { readLocation } from '../location-text.js';
import { printJson, printRows } from '../print.js';

export const help = `Usage: geo-intel LAT LON [options]     the country and time zone at a point
       geo-intel NAME [options]        a country by name or code
       geo-intel COMMAND ...           see \`geo-intel COMMAND --help\`

A point is 40.7128 -74.0060, "40.7128,-74.0060" or "48°51'24\\"N 2°21'03\\"E".

Commands:
  enrich INPUT       add countries and time zones to a CSV, TSV, NDJSON or GeoJSON file
  distance FROM TO   the distance between points, countries or continents
  random REGION      random points in a country, a continent or a circle
  build GEOJSON DIR  make a dataset from Natural Earth GeoJSON

Options:
  --json             print JSON
  --place            also give the nearest town in the point's country
  --places FILE      also give the nearest place in your own CSV list
${DATA_HELP}
  --version          print the version

It exits with 0 on success, 1 on bad data and 2 on bad usage.`;

export async function run(args: string[]): Promise<void> {
  const { values, positionals } = parseArguments(args, {
    json: { type: 'boolean' },
    place: { type: 'boolean' },
    places: { type: 'string' },
    ...DATA_FLAGS,
  });
  if (positionals.length === 0) throw new UsageError('Give a point, a country or a command.');
  const location = readLocation(positionals);
  const options = dataOptions(values);
  const wantsPlace = values.place || values.places !== undefined;
  if (typeof location === 'string') {
    if (wantsPlace) throw new UsageError('--place and --places need a point, not a name.');
    return printCountry(location, options, values.json);
  }
  const place = wantsPlace ? await nearestPlace(location, options, values.places) : undefined;
  await printPoint(location, options, place, values.json);
}

type NearestPlace = (Place & { distance: number }) | null;

async function nearestPlace(
  point: LatLon,
  options: DataOptions,
  csvPath?: string,
): Promise<NearestPlace> {
  const { openPlaceFinder } = await import('../place-finder.js');
  const { find, placeAt, distanceKm } = await openPlaceFinder(options, { path: csvPath });
  const position = find(...point);
  if (position < 0) return null;
  const distance = Math.round(distanceKm(position, ...point) * 1000) / 1000;
  return { ...placeAt(position), distance };
}

async function printCountry(name: string, options: DataOptions, asJson?: boolean): Promise<void> {
  const result = await resolve(name, options);
  if (asJson) return printJson(result);
  printRows({ ...nameRows(result), Latitude: result.latitude, Longitude: result.longitude });
}

async function printPoint(
  point: LatLon,
  options: DataOptions,
  place: NearestPlace | undefined,
  asJson?: boolean,
): Promise<void> {
  const result = await resolve(...point, options);
  if (asJson) return printJson({ ...result, place });
  const { confidence, borderDistanceKm, neighbor, disputed, claimants } = result;
  printRows({
    ...nameRows(result),
    Confidence: confidence.toFixed(2),
    Border:
      borderDistanceKm !== null && `${borderDistanceKm} km to ${neighbor ?? 'another country'}`,
    Disputed: disputed && `claimed or held by ${claimants.join(', ')}`,
    Place: place !== undefined && placeText(place),
  });
}

function placeText(place: NearestPlace): string {
  if (!place) return 'none';
  const { dnname, distance } = place;
  return distance < 0.05 ? dnname : `${dnname}, ${distance.toFixed(1)} km away`;
}

const nameRows = ({
  country,
  iso2,
  iso3,
  continent,
  timezone,
}: GeoIntelFields): Record<string, string | null> => ({
  Country: country ?? 'none',
  ISO2: iso2,
  ISO3: iso3,
  Continent: continent,
  'Time zone': timezone,
});
