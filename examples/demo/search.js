import { loadTowns, ON_DEMAND, parseCoordinate, resolveByCountry } from './library.js';
import { countryName } from './page.js';

const compact = new Intl.NumberFormat('en', { notation: 'compact' });

const MAX_TOWNS = 4;
const NOT_FOUND = 'Country not found';

/** What a text may mean, best first: a point, a country or towns. Each has a `point`. */
export async function search(text) {
  if (text.trim() === '') throw new Error('Type a town, a country or coordinates.');
  try {
    return [{ point: parseCoordinate(text) }];
  } catch (error) {
    if (/\d\D+\d/.test(text)) throw error;
  }
  try {
    const { latitude, longitude, country } = await resolveByCountry(text, ON_DEMAND);
    return [{ point: [latitude, longitude], country }];
  } catch (error) {
    if (!error.message.startsWith(NOT_FOUND)) throw error;
    const towns = await townsNamed(text);
    if (towns.length > 0) return towns;
    // The library's message goes on to suggest countries.
    throw new Error(error.message.replace(NOT_FOUND, 'Town or country not found'));
  }
}

/** After a comma may come the town's country, as in "Paris, USA". */
async function townsNamed(text) {
  const [name, within] = text.split(',');
  const country = within?.trim() && (await resolveByCountry(within, ON_DEMAND));
  const words = name.match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  return (await loadTowns())
    .search(name, { bestShot: false, limit: 200 })
    .filter(({ score, iso2 }) => score >= words.length && (!country || iso2 === country.iso2))
    .slice(0, MAX_TOWNS)
    .map(({ dnname, dnlatitude, dnlongitude, iso2, population }) => ({
      point: [dnlatitude, dnlongitude],
      town: `${dnname}, ${countryName(iso2)} (${compact.format(population)})`,
    }));
}
