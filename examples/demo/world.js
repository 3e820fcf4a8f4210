// What the map is drawn from. Each layer is downloaded only once the view could show it.
import { createResolver, getLoader, loadFromCDN } from './library.js';
import { Outline } from './outline.js';

const COLOURS = ['#f9e9b8', '#d8ebc0', '#f9d8c6', '#e6dcf0', '#edf1c6', '#f8dbe4', '#f3ecdc'];
const MAX_BUSY_MS = 30;

const fromFolder = (folder) => (onProgress) =>
  loadFromCDN(new URL(`../../data/${folder}`, import.meta.url), { onProgress });

/** The loader that answers come from, which has some of its tiles already. */
const fromDefault = () => getLoader().load().then(getLoader);

/** In the order of loading. `fromScale` is the world's width in pixels from which it shows. */
const LAYERS = [
  { key: 'borders', title: 'the map', fromScale: 0, load: fromFolder('lite') },
  { key: 'land', title: 'the coasts', fromScale: 0, load: fromFolder('natural-earth') },
  { key: 'borders', title: 'finer borders', fromScale: 2 ** 18, load: fromDefault },
];

export class World {
  /** Each is null, or has a `loader`, a `resolver` and `countries`. */
  borders = null;
  land = null;
  colours = new Map();
  #waiting = [...LAYERS];
  #isBusy = false;

  /** `onStatus` takes `{ title, share }` or `{ error }`, and nothing when a layer is done. */
  constructor(view, onStatus, onLayer) {
    Object.assign(this, { view, onStatus, onLayer });
  }

  /** One layer at a time, so that answers keep a good share of a slow link. */
  async loadWhatShows() {
    if (this.#isBusy) return;
    this.#isBusy = true;
    try {
      while (this.view.scale >= this.#waiting[0]?.fromScale) {
        await this.#load(this.#waiting[0]);
        this.#waiting.shift();
        this.onStatus();
        this.onLayer();
      }
      this.#isBusy = false;
    } catch (error) {
      this.onStatus({ error });
    }
  }

  retry() {
    this.#isBusy = false;
    return this.loadWhatShows();
  }

  async #load({ key, title, load }) {
    this.onStatus({ title });
    const loader = await load(({ loaded, total }) =>
      this.onStatus({ title, share: total && loaded / total }),
    );
    const countries = await countriesOf(loader);
    if (this.colours.size === 0) this.colours = coloursOf(loader);
    this[key] = { loader, resolver: await createResolver({ loader }), countries };
  }
}

/** Takes one region at a time, which needs far less memory than the `polygons` getter. */
async function countriesOf(loader) {
  const countries = new Map();
  let pausedAt = performance.now();
  for (const [id, { name }] of Object.entries(loader.metadata)) {
    if (!countries.has(name)) countries.set(name, []);
    const {
      exterior,
      exteriors = [exterior],
      holes = [],
    } = loader.getPolygon(Number(id)) ?? { exteriors: [] };
    for (const ring of [...exteriors, ...holes]) countries.get(name).push(new Outline(ring));
    if (performance.now() - pausedAt > MAX_BUSY_MS) {
      await new Promise((resume) => setTimeout(resume));
      pausedAt = performance.now();
    }
  }
  return countries;
}

/** Countries that share a geohash cell get different colours, as far as the colours go. */
function coloursOf({ geohashIndex, metadata }) {
  const neighbours = new Map(Object.values(metadata).map(({ name }) => [name, new Set()]));
  for (const ids of Object.values(geohashIndex)) {
    const names = ids.map((id) => metadata[id].name);
    for (const one of names) for (const other of names) neighbours.get(one).add(other);
  }
  const colours = new Map();
  [...neighbours]
    .sort(([, a], [, b]) => b.size - a.size)
    .forEach(([name, near], at) => {
      const taken = [...near].map((other) => colours.get(other));
      const free = COLOURS.filter((colour) => !taken.includes(colour));
      colours.set(name, free[at % free.length] ?? COLOURS[0]);
    });
  return colours;
}
