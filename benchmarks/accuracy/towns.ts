// Our countries against GeoNames'.
import { iso1A2Code } from '@rapideditor/country-coder';
import { createResolverSync } from '../../dist/index.mjs';
import type { GeoName } from '../../scripts/data/geonames.js';
import { check } from './report.js';

export function checkTowns(places: GeoName[]): void {
  console.log(`${places.length.toLocaleString('en')} GeoNames places that are not disputed`);

  function checkCountries(
    name: string,
    codeAt: (lat: number, lon: number) => string | null,
    maxWrong?: number,
    maxBlank?: number,
  ): void {
    const misses = places
      .map((place) => ({ ...place, answer: codeAt(place.lat, place.lon) }))
      .filter(({ answer, iso2 }) => answer !== iso2)
      .map(({ name, lat, lon, iso2, answer }) => ({
        answer,
        text: `${name} ${lat},${lon}: ${answer} for ${iso2}`,
      }));
    const texts = (hasAnswer: boolean): string[] =>
      misses.filter(({ answer }) => (answer !== null) === hasAnswer).map(({ text }) => text);
    check(`${name}: wrong country`, texts(true), maxWrong);
    check(`${name}: no answer`, texts(false), maxBlank);
  }

  checkCountries('data', createResolverSync().countryCode, 40, 0);
  checkCountries('data/lite', createResolverSync({ dataset: 'lite' }).countryCode, 60);
  checkCountries(
    'data/natural-earth',
    createResolverSync({ dataset: 'natural-earth' }).countryCode,
  );
  checkCountries('country-coder', (lat, lon) => iso1A2Code([lon, lat], { level: 'territory' }));
}
