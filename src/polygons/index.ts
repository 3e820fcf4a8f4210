export { LocationMatcher } from './location-matcher.js';
export type { Features, InputFeature, Location, LocationSet } from './types.js';
export { WhichPolygon } from './which-polygon.js';
