/* eslint-disable -- A record of the release, which must not be mended. */
type LatLon = [lat: number, lon: number];
declare function wrapLongitude(lon: number): number;
declare const GEOHASH_PRECISION = 6;
interface GeohashCell {
  lat: number;
  lon: number;
  latRange: [number, number];
  lonRange: [number, number];
}
declare function encode(lat: number, lon: number, precision?: number): string;
declare function decode(hash: string): GeohashCell;
declare function getNeighbors(hash: string): string[];
type Ring = readonly (readonly number[])[];
declare function pointInPolygon(point: readonly number[], ring: Ring): boolean;
declare function pointInPolygonWithHoles(
  point: readonly number[],
  exterior: Ring,
  holes?: readonly Ring[] | null,
): boolean;
declare function getPolygonCentroid(ring: Ring): LatLon;
declare function calculateBoundingBox(
  ring: Ring,
): [minLat: number, maxLat: number, minLon: number, maxLon: number];
declare const DATASET_FOLDERS: {
  readonly default: '';
  readonly lite: 'lite/';
  readonly 'natural-earth': 'natural-earth/';
};
type DatasetName = keyof typeof DATASET_FOLDERS;
declare const FILE_NAMES: {
  readonly geohashIndex: 'geohash_index.json';
  readonly polygons: 'polygons.json';
  readonly metadata: 'metadata.json';
};
type FileKind = keyof typeof FILE_NAMES;
interface Subdivision {
  code: string | null;
  name: string | null;
  type: string | null;
}
type GeohashIndex = Record<string, number[]>;
interface PolygonData {
  exterior: LatLon[];
  holes?: LatLon[][];
  multi?: boolean;
  exteriors?: LatLon[][];
}
interface CountryMetadata {
  name: string;
  iso2: string | null;
  iso3: string | null;
  continent: string | null;
  timezone: string | null;
}
type Global<Name extends string> =
  typeof globalThis extends Record<
    Name,
    {
      prototype: infer Instance;
    }
  >
    ? Instance
    : never;
type BaseUrl = string | Global<'URL'>;
interface LoadProgress {
  loaded: number;
  total: number | null;
}
interface CDNOptions {
  useGzip?: boolean;
  filenames?: Partial<Record<FileKind, string>>;
  signal?: Global<'AbortSignal'>;
  onProgress?: (progress: LoadProgress) => void;
}
interface DataOptions {
  loader?: import('geo-intel-offline').DataLoader;
  dataDir?: string;
  dataset?: DatasetName;
}
declare class DataLoader {
  constructor(dataDir?: string);
  load(): Promise<void>;
  loadFromCDN(baseUrl: BaseUrl, options?: CDNOptions): Promise<void>;
  setGeohashIndex(index: object): void;
  setPolygons(polygons: object): void;
  setMetadata(metadata: object): void;
  get geohashIndex(): GeohashIndex;
  get polygons(): Record<number, PolygonData>;
  get metadata(): Record<number, CountryMetadata>;
  getCandidateCountries(geohash: string): number[];
  getMetadata(id: number): CountryMetadata | null;
  getPolygon(id: number): PolygonData | null;
}
declare function getLoader(dataDir?: string): DataLoader;
declare function loadFromCDN(baseUrl: BaseUrl, options?: CDNOptions): Promise<DataLoader>;
declare function getConfidenceLabel(confidence: number): 'high' | 'medium' | 'low';
interface FilterOptions {
  countries?: readonly string[];
  continents?: readonly string[];
  excludeCountries?: readonly string[];
}
interface Region {
  country: string;
  iso2: string | null;
  iso3: string | null;
  continent: string | null;
  timezone: string | null;
}
interface GeoIntelFields {
  country: string | null;
  iso2: string | null;
  iso3: string | null;
  continent: string | null;
  timezone: string | null;
  confidence: number;
}
declare class GeoIntelResult implements GeoIntelFields {
  readonly country: string | null;
  readonly iso2: string | null;
  readonly iso3: string | null;
  readonly continent: string | null;
  readonly timezone: string | null;
  readonly confidence: number;
  readonly borderDistanceKm: number | null;
  readonly neighbor: string | null;
  readonly disputed: boolean;
  readonly claimants: readonly string[];
  toDict(): GeoIntelFields;
  toString(): string;
}
declare class ReverseGeoIntelResult implements GeoIntelFields {
  readonly latitude: number | null;
  readonly longitude: number | null;
  readonly country: string | null;
  readonly iso2: string | null;
  readonly iso3: string | null;
  readonly continent: string | null;
  readonly timezone: string | null;
  readonly confidence: number;
  toDict(): GeoIntelFields & {
    latitude: number | null;
    longitude: number | null;
  };
  toString(): string;
}
interface BatchResult {
  index: Uint16Array;
  values: (Region | null)[];
  confidence?: Float32Array;
}
interface NearestCountry {
  country: string;
  iso2: string | null;
  iso3: string | null;
  distanceKm: number;
}
interface Resolver {
  resolve: (lat: number, lon: number) => GeoIntelResult;
  countryCode: (lat: number, lon: number) => string | null;
  timezone: (lat: number, lon: number) => string;
  resolveMany: (
    lats: ArrayLike<number>,
    lons: ArrayLike<number>,
    options?: {
      confidence?: boolean;
    },
  ) => BatchResult;
  nearestCountry: (
    lat: number,
    lon: number,
    options?: {
      maxKm?: number;
    },
  ) => NearestCountry | null;
}
interface ResolveOptions extends DataOptions, FilterOptions {}
declare function createResolver(options?: ResolveOptions): Promise<Resolver>;
declare function createResolverSync(options?: ResolveOptions): Resolver;
declare function resolve(
  lat: number,
  lon: number,
  options?: ResolveOptions,
): Promise<GeoIntelResult>;
declare function resolve(
  nameOrCode: string,
  options?: ResolveOptions,
): Promise<ReverseGeoIntelResult>;
declare function resolveByCountry(
  nameOrCode: string,
  options?: ResolveOptions,
): Promise<ReverseGeoIntelResult>;
declare function calculateConfidence(
  point: readonly number[],
  ring: Ring,
  holes?: readonly Ring[] | null,
  candidateCount?: number,
): number;
interface SubdivisionResult extends Subdivision {
  iso2: string;
}
declare function resolveSubdivision(
  lat: number,
  lon: number,
  options?: ResolveOptions,
): Promise<SubdivisionResult | null>;
type SnakeCase<Name> = Name extends `${infer First}${infer Rest}`
  ? `${First extends Lowercase<First> ? First : `_${Lowercase<First>}`}${SnakeCase<Rest>}`
  : '';
type SnakeCased<Result> = {
  [Name in Exclude<keyof Result, 'toDict' | 'toString'> as SnakeCase<Name>]: Result[Name];
};
type Location = readonly number[] | string;
interface ResolvedPlace {
  latitude?: number | null;
  longitude?: number | null;
  iso2?: string | null;
}
type ResolveCallback = (name: string) => ResolvedPlace | null | Promise<ResolvedPlace | null>;
declare function haversineDistance(lat1: number, lon1: number, lat2: number, lon2: number): number;
declare function sphericalLawOfCosines(
  lat1: number,
  lon1: number,
  lat2: number,
  lon2: number,
): number;
declare function vincentyDistance(
  lat1: number,
  lon1: number,
  lat2: number,
  lon2: number,
  maxIterations?: number,
  tolerance?: number,
): number;
type DistanceMethod = 'haversine' | 'vincenty' | 'spherical' | 'auto';
declare function calculateDistanceKm(
  lat1: number,
  lon1: number,
  lat2: number,
  lon2: number,
  method?: DistanceMethod,
): number;
type DistanceUnit = 'km' | 'mile';
interface UnitOptions {
  unit?: DistanceUnit | 'kilometer' | 'kilometre' | 'miles' | 'mi' | null;
  useMetric?: boolean | null;
  resolve?: ResolveCallback;
}
interface UnitPreferenceOptions extends UnitOptions {
  lat1?: number | null;
  lon1?: number | null;
  lat2?: number | null;
  lon2?: number | null;
  iso2_1?: string | null;
  iso2_2?: string | null;
}
declare function getCountryUnitPreference(iso2: string | null | undefined): DistanceUnit;
declare function determineUnitPreference(options?: UnitPreferenceOptions): Promise<DistanceUnit>;
interface DistanceOptions extends UnitOptions {
  method?: DistanceMethod | null;
}
declare class DistanceResult {
  readonly distance: number;
  readonly unit: DistanceUnit;
  readonly method: Exclude<DistanceMethod, 'auto'>;
  readonly fromLocation: LatLon | string;
  readonly toLocation: LatLon | string;
  readonly fromCoordinates: LatLon;
  readonly toCoordinates: LatLon;
  toDict(): SnakeCased<DistanceResult>;
  toString(): string;
}
declare function calculateDistance(
  from: Location,
  to: Location,
  options?: DistanceOptions,
): Promise<DistanceResult>;
declare const EARTH_RADIUS_KM = 6371;
declare const EARTH_RADIUS_MILES = 3958.8;
declare const kmToMiles: (km: number) => number;
declare const milesToKm: (miles: number) => number;
declare const KM_PER_UNIT: {
  m: number;
  km: number;
  mile: number;
  degree: number;
};
type LengthUnit = keyof typeof KM_PER_UNIT;
type RadiusUnit = 'm' | 'km' | 'mile';
interface GeofenceConfig {
  radius: number;
  radiusUnit?: RadiusUnit;
  reachedThreshold?: number;
  approachingThresholdPercent?: number;
  leavingThresholdPercent?: number;
  insideBuffer?: number;
  outsideBuffer?: number;
}
declare const GeofenceState: {
  readonly OUTSIDE: 'outside';
  readonly APPROACHING: 'approaching';
  readonly INSIDE: 'inside';
  readonly LEAVING: 'leaving';
};
type GeofenceState = (typeof GeofenceState)[keyof typeof GeofenceState];
type GeofenceAlertType = 'reached' | 'entered' | 'exited' | 'approaching' | 'leaving';
declare class GeofenceAlert {
  readonly alertType: GeofenceAlertType;
  readonly distance: number;
  readonly state: GeofenceState;
  readonly previousDistance: number | null;
  readonly unit = 'km';
  readonly distanceChange: number | null;
  readonly distanceChangePercent: number | null;
  toDict(): SnakeCased<GeofenceAlert>;
  toString(): string;
}
type GeofenceDict = Omit<SnakeCased<GeofenceResult>, 'alerts'> & {
  alerts: SnakeCased<GeofenceAlert>[];
};
declare class GeofenceResult {
  readonly isInside: boolean;
  readonly distance: number;
  readonly state: GeofenceState;
  readonly alerts: GeofenceAlert[];
  readonly currentLocation: LatLon;
  readonly destination: LatLon;
  readonly radius: number;
  readonly radiusUnit: RadiusUnit;
  readonly unit = 'km';
  toDict(): GeofenceDict;
  toString(): string;
}
declare class GeofenceMonitor {
  constructor(config: GeofenceConfig);
  check(
    current: Location,
    destination: Location,
    options?: {
      resolve?: ResolveCallback;
    },
  ): Promise<GeofenceResult>;
  reset(): void;
}
declare function checkGeofence(
  current: Location,
  destination: Location,
  radius: number,
  radiusUnit?: RadiusUnit,
  options?: {
    resolve?: ResolveCallback;
    config?: Partial<GeofenceConfig>;
  },
): Promise<GeofenceResult>;
type RegionType = 'country' | 'continent' | 'area';
declare class RandomCoordinateResult {
  readonly coordinates: LatLon[];
  readonly region: string;
  readonly regionType: RegionType;
  readonly totalRequested: number;
  readonly totalGenerated: number;
  readonly center?: LatLon;
  readonly radius?: number;
  readonly radiusUnit?: LengthUnit;
  toDict(): SnakeCased<RandomCoordinateResult>;
  toString(): string;
}
interface RandomAreaOptions {
  radiusUnit?: LengthUnit;
  seed?: number | null;
}
declare function generateRandomCoordinatesByArea(
  center: readonly number[],
  radius: number,
  count: number,
  options?: RandomAreaOptions,
): RandomCoordinateResult;
type PolygonWithHoles = readonly [exterior: Ring, holes?: readonly Ring[] | null];
type NamedRegionType = 'country' | 'continent';
interface RandomRegionOptions {
  seed?: number | null;
  regionType?: NamedRegionType | null;
  maxAttempts?: number;
  getPolygons?: (
    region: string,
    type: NamedRegionType,
  ) => readonly PolygonWithHoles[] | Promise<readonly PolygonWithHoles[]>;
}
declare function generateRandomCoordinatesByRegion(
  region: string,
  count: number,
  options?: RandomRegionOptions,
): Promise<RandomCoordinateResult>;
export {
  DataLoader,
  DistanceResult,
  EARTH_RADIUS_KM,
  EARTH_RADIUS_MILES,
  GEOHASH_PRECISION,
  GeoIntelResult,
  GeofenceAlert,
  GeofenceMonitor,
  GeofenceResult,
  GeofenceState,
  RandomCoordinateResult,
  ReverseGeoIntelResult,
  calculateBoundingBox,
  calculateConfidence,
  calculateDistance,
  calculateDistanceKm,
  checkGeofence,
  createResolver,
  createResolverSync,
  decode,
  determineUnitPreference,
  encode,
  generateRandomCoordinatesByArea,
  generateRandomCoordinatesByRegion,
  getConfidenceLabel,
  getCountryUnitPreference,
  getLoader,
  getNeighbors,
  getPolygonCentroid,
  haversineDistance,
  kmToMiles,
  loadFromCDN,
  milesToKm,
  pointInPolygon,
  pointInPolygonWithHoles,
  resolve,
  resolveByCountry,
  resolveSubdivision,
  sphericalLawOfCosines,
  vincentyDistance,
  wrapLongitude,
};
export type {
  BatchResult,
  CDNOptions,
  CountryMetadata,
  DatasetName,
  DistanceMethod,
  DistanceOptions,
  DistanceUnit,
  GeofenceAlertType,
  GeofenceConfig,
  GeohashCell,
  GeohashIndex,
  LatLon,
  LoadProgress,
  Location,
  NearestCountry,
  PolygonData,
  PolygonWithHoles,
  RadiusUnit,
  RandomAreaOptions,
  RandomRegionOptions,
  Region,
  RegionType,
  ResolveCallback,
  ResolveOptions,
  ResolvedPlace,
  Resolver,
  Ring,
  SubdivisionResult,
  UnitPreferenceOptions,
};
