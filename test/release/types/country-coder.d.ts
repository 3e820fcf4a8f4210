/* eslint-disable -- A record of the release, which must not be mended. */
type GeoJsonTypes = GeoJSON['type'];
type BBox = [number, number, number, number] | [number, number, number, number, number, number];
type Position = number[];
interface GeoJsonObject {
  type: GeoJsonTypes;
  bbox?: BBox | undefined;
}
type GeoJSON<G extends Geometry | null = Geometry, P = GeoJsonProperties> =
  G | Feature<G, P> | FeatureCollection<G, P>;
type Geometry =
  Point | MultiPoint | LineString | MultiLineString | Polygon | MultiPolygon | GeometryCollection;
interface Point extends GeoJsonObject {
  type: 'Point';
  coordinates: Position;
}
interface MultiPoint extends GeoJsonObject {
  type: 'MultiPoint';
  coordinates: Position[];
}
interface LineString extends GeoJsonObject {
  type: 'LineString';
  coordinates: Position[];
}
interface MultiLineString extends GeoJsonObject {
  type: 'MultiLineString';
  coordinates: Position[][];
}
interface Polygon extends GeoJsonObject {
  type: 'Polygon';
  coordinates: Position[][];
}
interface MultiPolygon extends GeoJsonObject {
  type: 'MultiPolygon';
  coordinates: Position[][][];
}
interface GeometryCollection<G extends Geometry = Geometry> extends GeoJsonObject {
  type: 'GeometryCollection';
  geometries: G[];
}
type GeoJsonProperties = {
  [name: string]: any;
} | null;
interface Feature<
  G extends Geometry | null = Geometry,
  P = GeoJsonProperties,
> extends GeoJsonObject {
  type: 'Feature';
  geometry: G;
  id?: string | number | undefined;
  properties: P;
}
interface FeatureCollection<
  G extends Geometry | null = Geometry,
  P = GeoJsonProperties,
> extends GeoJsonObject {
  type: 'FeatureCollection';
  features: Array<Feature<G, P>>;
}
interface RegionFeatureProperties {
  id: string;
  iso1A2: string | undefined;
  iso1A3: string | undefined;
  iso1N3: string | undefined;
  m49: string | undefined;
  wikidata: string;
  emojiFlag: string | undefined;
  ccTLD: string | undefined;
  nameEn: string;
  aliases: string[] | undefined;
  country: string | undefined;
  groups: string[];
  members: string[] | undefined;
  level: string;
  isoStatus: string | undefined;
  driveSide: 'left' | 'right' | undefined;
  roadSpeedUnit: 'mph' | 'km/h' | undefined;
  roadHeightUnit: 'ft' | 'm' | undefined;
  callingCodes: string[] | undefined;
}
type RegionFeature = Feature<Geometry, RegionFeatureProperties>;
type RegionFeatureCollection = FeatureCollection<Geometry, RegionFeatureProperties>;
type Vec2 = [lon: number, lat: number];
type Bbox = [west: number, south: number, east: number, north: number];
interface PointGeometry {
  type: string;
  coordinates: Vec2;
}
interface PointFeature {
  type: string;
  geometry: PointGeometry;
  properties: unknown;
}
type Location = Vec2 | PointGeometry | PointFeature;
interface CodingOptions {
  level?: string | undefined;
  maxLevel?: string | undefined;
  withProp?: string | undefined;
}
declare const borders: RegionFeatureCollection;
type CodeGetter = (query: Location | string | number, options?: CodingOptions) => string | null;
type CodesGetter = (query: Location | Bbox) => string[];
declare const iso1A2Code: CodeGetter;
declare const iso1A2Codes: CodesGetter;
declare const iso1A3Code: CodeGetter;
declare const iso1A3Codes: CodesGetter;
declare const iso1N3Code: CodeGetter;
declare const iso1N3Codes: CodesGetter;
declare const m49Code: CodeGetter;
declare const m49Codes: CodesGetter;
declare const wikidataQID: CodeGetter;
declare const wikidataQIDs: CodesGetter;
declare const emojiFlag: CodeGetter;
declare const emojiFlags: CodesGetter;
declare const ccTLD: CodeGetter;
declare const ccTLDs: CodesGetter;
declare function isIn(query: Location | string | number, bounds: string | number): boolean | null;
declare const isInEuropeanUnion: (query: Location | string | number) => boolean | null;
declare const isInUnitedNations: (query: Location | string | number) => boolean | null;
declare const driveSide: (query: Location | string | number) => string | null;
declare const roadSpeedUnit: (query: Location | string | number) => string | null;
declare const roadHeightUnit: (query: Location | string | number) => string | null;
declare const callingCodes: (query: Location | string | number) => string[];
declare function feature(
  query: Location | string | number,
  options?: CodingOptions,
): RegionFeature | null;
declare function featuresContaining(
  query: Location | Bbox | string | number,
  strict?: boolean,
): RegionFeature[];
declare function featuresIn(id: string | number, strict?: boolean): RegionFeature[];
declare function aggregateFeature(id: string | number): RegionFeature | null;
export {
  aggregateFeature,
  borders,
  callingCodes,
  ccTLD,
  ccTLDs,
  driveSide,
  driveSide as drivingSide,
  emojiFlag,
  emojiFlags,
  feature,
  featuresContaining,
  featuresIn,
  isIn,
  isInEuropeanUnion,
  isInUnitedNations,
  iso1A2Code,
  iso1A2Codes,
  iso1A3Code,
  iso1A3Codes,
  iso1N3Code,
  iso1N3Codes,
  m49Code,
  m49Codes,
  feature as region,
  featuresContaining as regionsContaining,
  featuresIn as regionsIn,
  roadHeightUnit,
  roadSpeedUnit,
  wikidataQID,
  wikidataQIDs,
};
export type {
  Bbox,
  CodingOptions,
  Location,
  PointFeature,
  PointGeometry,
  RegionFeature,
  RegionFeatureCollection,
  RegionFeatureProperties,
  Vec2,
};
