export { LocationMatcher } from './location-matcher.js';
export type {
  AreaReference,
  AreaReference as Location,
  Features,
  InputFeature,
  LocationSet,
} from './types.js';
export { WhichPolygon } from './which-polygon.js';
