// Looks a point up, and shows each part of the answer as it arrives.
import {
  createResolverSync,
  getConfidenceLabel,
  loadTowns,
  ON_DEMAND,
  resolve,
  resolveSubdivision,
} from './library.js';
import { countryName, create, element, formatDistance } from './page.js';

const WAITING = '…';
const MAX_TOWN_KM = 50;

/** The country is ready at once. The subdivision and the town follow, each with an `onChange`. */
export async function lookUp(point, onChange) {
  const result = await resolve(...point, ON_DEMAND);
  const answer = { point, result };
  const fill = async (key, find) => {
    answer[key] = WAITING;
    answer[key] = await find(point, result.iso2).catch(() => 'Could not be loaded');
    onChange();
  };
  // One after the other, as the towns are the larger download.
  if (result.iso2) {
    answer.town = WAITING;
    fill('subdivision', subdivisionAt).then(() => fill('town', townAt));
  }
  return answer;
}

async function subdivisionAt(point) {
  const found = await resolveSubdivision(...point, ON_DEMAND);
  return found && [found.name, found.parent?.name].filter(Boolean).join(', ');
}

/** `resolvePlace` knows villages too, but takes whole datasets. This needs only what search does. */
async function townAt(point, iso2) {
  const near = (await loadTowns()).within(...point, MAX_TOWN_KM);
  const town = near.find((each) => each.iso2 === iso2);
  return town && town.dnname + (town.distance > 1 ? `, ${formatDistance(town.distance)}` : '');
}

/** A result names a border within 11 km. One farther off takes a whole dataset: the map's. */
export function nearestOther({ point, result }, borders) {
  const { iso2, neighbor, borderDistanceKm } = result;
  if (neighbor) return { country: countryName(neighbor), distanceKm: borderDistanceKm };
  if (!borders) return null;
  const options = { loader: borders.loader, excludeCountries: iso2 ? [iso2] : undefined };
  return createResolverSync(options).nearestCountry(...point);
}

const localTime = (timeZone) =>
  new Date().toLocaleString('en-GB', {
    timeZone,
    weekday: 'short',
    hour: '2-digit',
    minute: '2-digit',
    timeZoneName: 'longOffset',
  });

/** With no answer, it shows the hint. */
export function showAnswer(answer, borders) {
  element('hint').hidden = Boolean(answer);
  element('result').hidden = !answer;
  if (!answer) return;
  const { point, result, subdivision, town } = answer;
  const { country, iso2, iso3, continent, confidence, claimants } = result;
  const place = point.map((degrees) => degrees.toFixed(4)).join(', ');
  element('country').textContent = country ?? 'Open sea';
  element('point').textContent = place;
  element('codes').textContent = [iso2, iso3, continent].filter(Boolean).join(' · ');
  element('confidence').hidden = !country;
  element('score').textContent = `${confidence.toFixed(2)}, ${getConfidenceLabel(confidence)}`;
  element('meter').value = confidence;

  const timezone = result.timezone ?? borders?.resolver.timezone(...point);
  const nearest = nearestOther(answer, borders);
  const facts = [
    ['Subdivision', subdivision],
    ['Nearest town', town],
    ['Local time', timezone ? localTime(timezone) : WAITING],
    ['Time zone', timezone ?? WAITING],
    [
      country && result.neighbor ? 'Nearest border' : 'Nearest country',
      nearest ? `${nearest.country}, ${formatDistance(nearest.distanceKm)}` : WAITING,
    ],
    ['Disputed by', claimants.map(countryName).join(', ')],
  ];
  element('facts').replaceChildren(
    ...facts.flatMap(([term, value]) => (value ? [create('dt', term), create('dd', value)] : [])),
  );
}
