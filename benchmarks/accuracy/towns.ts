// Our answers against GeoNames' countries and geo-tz's zones.
import { iso1A2Code } from '@rapideditor/country-coder';
import { find } from 'geo-tz/all';
import { createResolverSync } from '../../dist/index.mjs';
import { referencePlaces } from '../places.js';
import { check } from './report.js';

export function checkTowns(): void {
  const places = referencePlaces();
  console.log(`${places.length.toLocaleString('en')} GeoNames places`);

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

  const { countryCode, timezone } = createResolverSync();
  checkCountries('data', countryCode, 40, 0);
  checkCountries('data/lite', createResolverSync({ dataset: 'lite' }).countryCode, 60);
  checkCountries(
    'data/natural-earth',
    createResolverSync({ dataset: 'natural-earth' }).countryCode,
  );
  checkCountries('country-coder', (lat, lon) => iso1A2Code([lon, lat], { level: 'territory' }));

  check(
    "data: zone is none of geo-tz/all's",
    places
      .filter(({ lat, lon }) => !find(lat, lon).includes(timezone(lat, lon)))
      .map(
        ({ name, lat, lon }) =>
          `${name} ${lat},${lon}: ${timezone(lat, lon)} for ${find(lat, lon)}`,
      ),
    Math.floor(places.length * (1 - 0.99995)),
  );
}
