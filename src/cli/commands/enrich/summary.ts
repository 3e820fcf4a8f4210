import type { Tally, Trouble } from '../../../enrich/tally.js';
import { withCommas } from '../../progress.js';

const rowCount = (count: number): string => `${withCommas(count)} ${count === 1 ? 'row' : 'rows'}`;

function where({ count, firstLines }: Trouble, unit: string): string {
  const more = count > firstLines.length ? ' and more' : '';
  return `${unit}${count === 1 ? '' : 's'} ${firstLines.join(', ')}${more}`;
}

/** Any warnings, and then the one line that sums up the run. */
export function summaryOf(tally: Tally, seconds: number): string[] {
  const { rows, bad, long, timeless, unit } = tally;
  const lines = tally.hints();
  if (long.count > 0) {
    lines.push(
      `${rowCount(long.count)} had more cells than the header (${where(long, unit)}). ` +
        'The surplus follows the added fields.',
    );
  }
  if (timeless.count > 0) {
    lines.push(`${rowCount(timeless.count)} had no valid time (${where(timeless, unit)}).`);
  }
  const done = `Enriched ${rowCount(rows)} in ${seconds.toFixed(1)} s`;
  const skipped = `${rowCount(bad.count)} had no valid coordinates (${where(bad, unit)})`;
  return [...lines, bad.count > 0 ? `${done}; ${skipped}.` : `${done}.`];
}
