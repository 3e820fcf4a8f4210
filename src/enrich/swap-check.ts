import type { Resolver } from '../resolve/resolver.js';
import type { Batch } from './batch.js';

const SAMPLE_POINTS = 200;

/** Whether most of a batch's points are far from people, and nearly none would be if swapped. */
export function landsOnlyIfSwapped({ lats, lons, count }: Batch, resolver: Resolver): boolean {
  const rows = [...lats.subarray(0, count).keys()]
    .filter((row) => !Number.isNaN(lats[row]))
    .slice(0, SAMPLE_POINTS);
  const [norths, easts] = [lats, lons].map((degrees) => rows.map((row) => degrees[row]));
  const landShare = (first: number[], second: number[]): number => {
    const { index, values } = resolver.resolveMany(first, second);
    const isPeopled = (key: number): boolean =>
      values[key] !== null && values[key].continent !== 'Antarctica';
    return index.filter(isPeopled).length / rows.length;
  };
  return rows.length > 1 && landShare(norths, easts) <= 0.5 && landShare(easts, norths) >= 0.9;
}
