import { checkCoordinate } from '../geo/coordinates.js';
import { describe } from '../checks/describe.js';
import { checkNonNegative } from '../checks/numbers.js';
import { type NameSearch, nameSearch } from './name-search.js';
import { buildTree, type PlaceTree } from './place-tree.js';
import { copyRecords, idText, type Place, placesById, type PlaceWithColumns } from './place.js';
import { readPlacesCsv } from './read-csv.js';
import { readPlacesFile } from './read-file.js';
import type { Town } from './town-format.js';
import { loadTowns } from './towns.js';
import { centreKm, nearestEdges } from './tree-search.js';

/** `distance` is in km to the place's edge, and negative inside it. */
type Near<P> = P & { distance: number };
type Scored<P> = P & { score: number };

export interface SearchOptions {
  /** The most places in a list. It is 5 by default. */
  limit?: number;
  /** Whether to give the best place alone, as by default, or a list. */
  bestShot?: boolean;
}

/** Finds places by position, name or id. Results are copies, which the caller may change. */
export class DongnaeEngine<P extends Place = PlaceWithColumns> {
  #byId!: Map<string, P>;
  #places!: P[];
  #tree!: PlaceTree;
  #search?: NameSearch;

  constructor(records?: Iterable<P> | null) {
    this.#use(placesById(copyRecords(records ?? []), (position) => `Record ${position + 1}`));
  }

  /** An engine for the text or the bytes of a CSV file. */
  static fromCSV(content: string | Uint8Array | ArrayBuffer): DongnaeEngine {
    return new DongnaeEngine<PlaceWithColumns>().#use(readPlacesCsv(content));
  }

  /** An engine for the world's towns from about 5,000 people, which are loaded on first use. */
  static async world(): Promise<DongnaeEngine<Town>> {
    const towns = await loadTowns();
    return new DongnaeEngine<Town>().#use(new Map(towns.map((town) => [town.dnid, town])));
  }

  /** Replaces the places with those of a CSV file. If that fails, they stay. Not for browsers. */
  async load(csvPath: string): Promise<void> {
    this.#use((await readPlacesFile(csvPath)) as Map<string, P>);
  }

  /** The place with the nearest edge, or null if there are no places. */
  where(lat: number, lon: number): Near<P> | null {
    return this.nearest(lat, lon).at(0) ?? null;
  }

  /** The `k` places with the nearest edges, nearest first, and none farther than `radiusKm`. */
  nearest(lat: number, lon: number, k = 1, radiusKm?: number | null): Near<P>[] {
    checkCoordinate(lat, lon);
    checkLimit('k', k);
    if (radiusKm != null && radiusKm !== Infinity) checkNonNegative('radiusKm', radiusKm);
    return nearestEdges(this.#tree, lat, lon, k, radiusKm ?? Infinity).map(({ position, km }) =>
      this.#result(position, { distance: km }),
    );
  }

  /** The places whose edge is at most `radiusKm` away, nearest first. */
  within(lat: number, lon: number, radiusKm: number, limit?: number | null): Near<P>[] {
    if (radiusKm !== Infinity) checkNonNegative('radiusKm', radiusKm);
    checkLimit('limit', limit ?? Infinity);
    return this.nearest(lat, lon, limit ?? Infinity, radiusKm);
  }

  /**
   * The places that hold a point when their radii count `threshold` times. `score` is 0 at the
   * centre and 1 on that edge, and the lowest comes first.
   */
  resolve(lat: number, lon: number, threshold = 1): Scored<Near<P>>[] {
    checkCoordinate(lat, lon);
    checkNonNegative('threshold', threshold);
    return nearestEdges(this.#tree, lat, lon, Infinity, 0, threshold)
      .map(({ position }) => {
        const place = this.#places[position];
        const km = centreKm(lat, lon, place);
        const score = km === 0 ? 0 : km / (place.dnradius * threshold);
        return this.#result(position, { distance: km - place.dnradius, score });
      })
      .sort((a, b) => a.score - b.score);
  }

  /**
   * Finds places by name, whatever the case and accents: the most words matched (the `score`)
   * first, then the shorter name, then the larger `population`.
   */
  search(keyword: string, options: SearchOptions & { bestShot: false }): Scored<P>[];
  search(keyword: string, options?: SearchOptions & { bestShot?: true }): Scored<P> | null;
  search(keyword: string, options?: SearchOptions): Scored<P>[] | Scored<P> | null;
  search(keyword: string, options: SearchOptions = {}): Scored<P>[] | Scored<P> | null {
    if (typeof keyword !== 'string') {
      throw new TypeError(`keyword must be a text, got ${describe(keyword)}.`);
    }
    if (typeof options !== 'object' || options === null) {
      throw new TypeError(`Options must be { limit, bestShot }, got ${describe(options)}.`);
    }
    const { limit = 5, bestShot = true } = options;
    checkLimit('limit', limit);
    this.#search ??= nameSearch(this.#places);
    const found = this.#search(keyword, bestShot ? 1 : limit).map(({ position, score }) =>
      this.#result(position, { score }),
    );
    return bestShot ? (found.at(0) ?? null) : found;
  }

  /** The place with an id, or null. */
  get(dnid: string | number): P | null {
    const place = this.#byId.get(idText(dnid));
    return place ? { ...place } : null;
  }

  /** The km from a point to a place's edge, negative inside it. Null for an unknown id. */
  howfar(lat: number, lon: number, dnid: string | number): number | null {
    checkCoordinate(lat, lon);
    const place = this.#byId.get(idText(dnid));
    return place ? centreKm(lat, lon, place) - place.dnradius : null;
  }

  #result<Extra extends object>(position: number, extra: Extra): P & Extra {
    return { ...this.#places[position], ...extra };
  }

  #use(byId: Map<string, P>): this {
    this.#byId = byId;
    this.#places = [...byId.values()];
    this.#tree = buildTree(this.#places);
    this.#search = undefined;
    return this;
  }
}

function checkLimit(name: string, value: unknown): void {
  if (value === Infinity) return;
  checkNonNegative(name, value);
  if (!Number.isInteger(value)) throw new RangeError(`${name} must be whole, got ${value}.`);
}
