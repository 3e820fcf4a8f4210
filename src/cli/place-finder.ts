import { buildTree, type PlaceTree } from '../places/place-tree.js';
import type { Place } from '../places/place.js';
import { readPlacesFile } from '../places/read-file.js';
import { loadTowns } from '../places/towns.js';
import { nearestEdges } from '../places/tree-search.js';
import type { Resolver } from '../resolve/resolver.js';

export type PlaceFinder = (lat: number, lon: number) => { place: Place; km: number } | null;

function nearestIn(tree: PlaceTree, lat: number, lon: number): ReturnType<PlaceFinder> {
  const hit = nearestEdges(tree, lat, lon, 1).at(0);
  return hit ? { place: tree.places[hit.position], km: hit.km } : null;
}

/** Finds the nearest place in a user's list, or else the nearest town in the point's country. */
export async function createPlaceFinder(
  { countryCode }: Resolver,
  csvPath?: string,
): Promise<PlaceFinder> {
  if (csvPath !== undefined) {
    const tree = buildTree([...(await readPlacesFile(csvPath)).values()]);
    return (lat, lon) => nearestIn(tree, lat, lon);
  }
  const towns = await loadTowns();
  const trees = new Map<string | null, PlaceTree>();
  return (lat, lon) => {
    const iso2 = countryCode(lat, lon);
    const tree = trees.get(iso2) ?? buildTree(towns.filter((town) => town.iso2 === iso2));
    trees.set(iso2, tree);
    return nearestIn(tree, lat, lon);
  };
}
