interface Place {
  dnid: string;
  dnname: string;
  dnlatitude: number;
  dnlongitude: number;
  dnradius: number;
}
type PlaceWithColumns = Place & Record<string, unknown>;
interface Town extends Place {
  iso2: string;
  population: number;
}
type Near<P> = P & {
  distance: number;
};
type Scored<P> = P & {
  score: number;
};
interface SearchOptions {
  limit?: number;
  bestShot?: boolean;
}
declare class DongnaeEngine<P extends Place = PlaceWithColumns> {
  constructor(records?: Iterable<P> | null);
  static fromCSV(content: string | Uint8Array | ArrayBuffer): DongnaeEngine;
  static world(): Promise<DongnaeEngine<Town>>;
  load(csvPath: string): Promise<void>;
  where(lat: number, lon: number): Near<P> | null;
  nearest(lat: number, lon: number, k?: number, radiusKm?: number | null): Near<P>[];
  within(lat: number, lon: number, radiusKm: number, limit?: number | null): Near<P>[];
  resolve(lat: number, lon: number, threshold?: number): Scored<Near<P>>[];
  search(
    keyword: string,
    options: SearchOptions & {
      bestShot: false;
    },
  ): Scored<P>[];
  search(
    keyword: string,
    options?: SearchOptions & {
      bestShot?: true;
    },
  ): Scored<P> | null;
  search(keyword: string, options?: SearchOptions): Scored<P>[] | Scored<P> | null;
  get(dnid: string | number): P | null;
  howfar(lat: number, lon: number, dnid: string | number): number | null;
}
export { DongnaeEngine, DongnaeEngine as PlaceIndex };
export type { Place, PlaceWithColumns, SearchOptions, Town };
