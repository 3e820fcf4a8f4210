// The places entry beside a plain scan. 21,701 is the number of neighbourhoods in South Korea.
import { printTable, runIsolated } from '../harness.mjs';

const COUNTS = [1000, 21_701, 100_000, 1_000_000];

export function run(): void {
  const rows = COUNTS.map((count) => {
    const [plain, ours] = ['plain', 'ours'].map((who) =>
      runIsolated(new URL('contestant.mjs', import.meta.url), [who, String(count)]),
    );
    const { loadMs, retainedMb, where, nearest, search } = ours;
    const speedUp = plain.where / where;
    return [count, loadMs, retainedMb, where, plain.where, speedUp, nearest, search / 1000];
  });
  printTable('Places, by the size of the list', [
    [
      'places',
      'CSV load ms',
      'MB',
      'where µs',
      'plain scan µs',
      'times as fast',
      '10 nearest µs',
      'search ms',
    ],
    ...rows,
  ]);
}
