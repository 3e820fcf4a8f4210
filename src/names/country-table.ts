import type { Country } from '../format/metadata.js';
import { COUNTRY_ROWS } from './country-rows.generated.js';

/**
 * Every country with its English and Natural Earth names, for mending data that comes without
 * codes or zones when no dataset is at hand. The datasets know many more names.
 */
export const basicCountries = (): Country[] =>
  Object.entries(COUNTRY_ROWS).flatMap(([continent, rows]) =>
    rows.map((row) => {
      const [timezone, name, iso2, iso3, ...aliases] = row.split('|');
      return {
        name,
        iso2: iso2 || null,
        iso3: iso3 || null,
        numeric: null,
        continent,
        timezone,
        aliases,
      };
    }),
  );
