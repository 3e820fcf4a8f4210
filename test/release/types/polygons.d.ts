interface InputFeature<Properties> {
  type?: string;
  id?: string | number;
  geometry: object | null;
  properties?: Properties | null;
}
type Features<Properties> =
  | {
      type?: string;
      features: readonly InputFeature<Properties>[];
    }
  | readonly InputFeature<Properties>[]
  | InputFeature<Properties>;
type Location = string | number | readonly number[];
interface LocationSet {
  include?: readonly Location[] | null;
  exclude?: readonly Location[] | null;
  includes?: readonly Location[] | null;
  excludes?: readonly Location[] | null;
}
declare class LocationMatcher {
  constructor(customFeatures?: Features<unknown> | null);
  matches(lon: number, lat: number, locationSet: LocationSet | null | undefined): boolean;
}
declare class WhichPolygon<Properties = Record<string, unknown>> {
  constructor(features: Features<Properties>);
  query(lon: number, lat: number): NonNullable<Properties> | null;
  all(lon: number, lat: number): NonNullable<Properties>[];
  bbox(west: number, south: number, east: number, north: number): NonNullable<Properties>[];
}
export { LocationMatcher, WhichPolygon };
export type { Features, InputFeature, Location, LocationSet };
