/** The towns in columns. Use them through `DongnaeEngine.world()`, which unpacks them. */
declare const towns: Record<
  'names' | 'countries' | 'ids' | 'lats' | 'lons' | 'populations',
  string
>;
export default towns;
