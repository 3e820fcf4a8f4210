import type { Country } from '../format/metadata.js';
import { COUNTRY_ROWS } from './country-rows.generated.js';

/**
 * Every country with its English and Natural Earth names, for mending data that comes without
 * codes or zones when no dataset is at hand. The datasets know many more names.
 */
export const basicCountries = (): Country[] =>
  COUNTRY_ROWS.map((row) => {
    const [iso2, iso3, continent, timezone, name, ...aliases] = row.split('|');
    return {
      name,
      iso2: iso2 || null,
      iso3: iso3 || null,
      numeric: null,
      continent,
      timezone,
      aliases,
    };
  });
