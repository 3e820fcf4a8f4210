export const element = (id) => document.getElementById(id);

/** Text goes in as `textContent`, never as markup. */
export const create = (tag, textContent) =>
  Object.assign(document.createElement(tag), { textContent });

export const formatDistance = (km) =>
  km < 1
    ? `${Math.round(km * 1000)}\u00a0m`
    : `${km.toLocaleString('en', { maximumFractionDigits: km < 100 ? 1 : 0 })}\u00a0km`;

const regionNames = new Intl.DisplayNames('en', { type: 'region' });

export const countryName = (iso2) => regionNames.of(iso2);
