import type { Country } from '../format/metadata.js';
import type { Dataset } from '../dataset/dataset.js';
import { confidenceAt } from './confidence.js';
import type { Answer, Region } from './results.js';

interface AnswerTables {
  /** By region number. */
  values: (Region | null)[];
  regionAnswers: Answer[];
  /** By polygon: its region number, or 0 if it is filtered out. */
  valueNumbers: Uint16Array;
  /** By polygon. */
  answers: Answer[];
}

/** Results share what is in these tables, so that is frozen. */
export function answerTables(
  { regions, countries, regionNumbers }: Dataset,
  isIncluded: (country: Country) => boolean,
): AnswerTables {
  const values = [
    null,
    ...regions.map(({ country, timezone }): Region | null => {
      const { name, iso2, iso3, continent } = countries[country];
      return isIncluded(countries[country])
        ? Object.freeze({ country: name, iso2, iso3, continent, timezone })
        : null;
    }),
  ];
  const nobody = Object.freeze([]);
  const regionAnswers = values.map((value, number): Answer => {
    const claimants = value ? regions[number - 1].claimants : undefined;
    return {
      country: value?.country ?? null,
      iso2: value?.iso2 ?? null,
      iso3: value?.iso3 ?? null,
      continent: value?.continent ?? null,
      timezone: value?.timezone ?? null,
      confidence: value ? confidenceAt(Infinity, claimants !== undefined) : 0,
      disputed: claimants !== undefined,
      claimants: claimants ?? nobody,
    };
  });
  const valueNumbers = regionNumbers.map((number) => (values[number] ? number : 0));
  return {
    values,
    regionAnswers,
    valueNumbers,
    answers: Array.from(valueNumbers, (number) => regionAnswers[number]),
  };
}
