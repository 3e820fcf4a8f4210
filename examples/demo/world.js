// Loads two datasets: the default one answers and gives the borders, Natural Earth the coasts.
import { createResolver, loadFromCDN, resolveByCountry } from './library.js';
import { Outline } from './outline.js';

const COLOURS = ['#f9e9b8', '#d8ebc0', '#f9d8c6', '#e6dcf0', '#edf1c6', '#f8dbe4', '#f3ecdc'];
const DOWNLOAD_SHARE = 0.7;

/** `report` takes a text, and the share that is done if that is known. */
export async function loadWorld(report) {
  const [loader, land] = await download(['../../data/', '../../data/natural-earth/'], report);
  const total = [loader, land].reduce((sum, { metadata }) => sum + Object.keys(metadata).length, 0);
  let done = 0;
  const onRegion = () =>
    report('Drawing the map…', DOWNLOAD_SHARE + ((1 - DOWNLOAD_SHARE) * ++done) / total);

  const countries = await countriesOf(loader, onRegion);
  const coasts = (await countriesOf(land, onRegion)).flatMap(({ outlines }) => outlines);
  giveColours(countries, loader);
  for (const country of countries.filter(({ iso2 }) => iso2)) {
    const { latitude, longitude } = await resolveByCountry(country.iso2, { loader });
    country.point = [latitude, longitude];
  }
  countries.sort((a, b) => b.span - a.span);
  return { loader, resolver: await createResolver({ loader }), countries, coasts };
}

async function download(folders, report) {
  const parts = folders.map(() => ({ loaded: 0, total: null }));
  const sum = (key) => parts.reduce((bytes, part) => bytes + (part[key] ?? NaN), 0);
  const downloads = new AbortController();
  const load = (folder, at) =>
    loadFromCDN(new URL(folder, import.meta.url), {
      signal: downloads.signal,
      onProgress(part) {
        parts[at] = part;
        const text = `Loading the data… ${(sum('loaded') / 1e6).toFixed(1)} MB`;
        report(text, (DOWNLOAD_SHARE * sum('loaded')) / sum('total'));
      },
    });
  return Promise.all(folders.map(load)).finally(() => downloads.abort());
}

/** Takes one region at a time, which needs far less memory than the `polygons` getter. */
async function countriesOf(loader, onRegion) {
  const countries = new Map();
  let pausedAt = performance.now();
  for (const [id, { name, iso2 }] of Object.entries(loader.metadata)) {
    if (!countries.has(name)) countries.set(name, { name, iso2, outlines: [], span: 0 });
    const country = countries.get(name);
    const {
      exterior,
      exteriors = [exterior],
      holes = [],
    } = loader.getPolygon(Number(id)) ?? { exteriors: [] };
    for (const ring of [...exteriors, ...holes]) {
      const outline = new Outline(ring);
      const [west, north, east, south] = outline.box;
      country.outlines.push(outline);
      country.span = Math.max(country.span, Math.sqrt((east - west) * (south - north)));
    }
    onRegion();
    if (performance.now() - pausedAt > 100) {
      await new Promise((resume) => setTimeout(resume));
      pausedAt = performance.now();
    }
  }
  return [...countries.values()];
}

/** Countries that share a geohash cell get different colours, as far as the colours go. */
function giveColours(countries, { geohashIndex, metadata }) {
  const byName = new Map(countries.map((country) => [country.name, country]));
  const neighbours = new Map(countries.map((country) => [country, new Set()]));
  for (const ids of Object.values(geohashIndex)) {
    const together = ids.map((id) => byName.get(metadata[id].name));
    for (const one of together) for (const other of together) neighbours.get(one).add(other);
  }
  [...neighbours]
    .sort(([, a], [, b]) => b.size - a.size)
    .forEach(([country, near], at) => {
      const taken = [...near].map(({ colour }) => colour);
      const free = COLOURS.filter((colour) => !taken.includes(colour));
      country.colour = free[at % free.length] ?? COLOURS[0];
    });
}
