// Looks a point up, and shows the answer. All text goes in as `textContent`, never as markup.
import { createResolverSync, getConfidenceLabel } from './library.js';

export const element = (id) => document.getElementById(id);

/** A result names a border within 11 km. Past that, this finds the nearest other country. */
export function lookUp(point, { loader, resolver, countries }) {
  const result = resolver.resolve(...point);
  const nameOf = (code) => countries.find(({ iso2 }) => iso2 === code)?.name ?? code;
  const others = result.iso2
    ? createResolverSync({ loader, excludeCountries: [result.iso2] })
    : resolver;
  const nearest = result.neighbor
    ? { country: nameOf(result.neighbor), distanceKm: result.borderDistanceKm }
    : others.nearestCountry(...point);
  return {
    point,
    result,
    nearest,
    timezone: resolver.timezone(...point),
    claimants: result.claimants.map(nameOf),
  };
}

const formatDistance = (km) =>
  km < 1
    ? `${Math.round(km * 1000)}\u00a0m`
    : `${km.toLocaleString('en', { maximumFractionDigits: km < 100 ? 1 : 0 })}\u00a0km`;

export function showAnswer({ point, result, nearest, timezone, claimants }) {
  const { country, iso2, iso3, continent, confidence } = result;
  element('hint').hidden = true;
  element('result').hidden = false;
  element('point').textContent = point.map((degrees) => degrees.toFixed(4)).join(', ');
  element('country').textContent = country ?? 'Open sea';
  element('score').textContent = `${confidence.toFixed(2)}, ${getConfidenceLabel(confidence)}`;
  element('meter').value = confidence;

  const facts = [
    ['ISO codes', iso2 && `${iso2}, ${iso3}`],
    ['Continent', continent],
    ['Time zone', timezone],
    [
      country ? 'Nearest border' : 'Nearest country',
      nearest && `${nearest.country}, ${formatDistance(nearest.distanceKm)}`,
    ],
    ['Disputed by', claimants.join(', ')],
  ];
  const create = (tag, textContent) => Object.assign(document.createElement(tag), { textContent });
  element('facts').replaceChildren(
    ...facts.flatMap(([term, value]) => (value ? [create('dt', term), create('dd', value)] : [])),
  );
}
