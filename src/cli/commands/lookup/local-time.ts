import { describe } from '../../../checks/describe.js';
import { offsetText } from '../../../enrich/time/local-clock.js';
import { readTime } from '../../../enrich/time/read-time.js';
import type { LatLon } from '../../../geo/coordinates.js';
import type { Resolver } from '../../../resolve/resolver.js';
import { UsageError } from '../../arguments.js';
import { notice } from '../../print.js';

/** The time of `--time` on the clocks at a point, as `enrich` writes it. */
export function localTimeAt(
  point: LatLon,
  when: string,
  resolver: Resolver,
): { localTime: string; utcOffset: string } {
  const epochMs = epochMsOf(when);
  const seconds = Math.round(resolver.utcOffset(...point, epochMs) * 60);
  const clock = new Date(epochMs + seconds * 1000).toISOString().replace(/\.\d+Z$/, '');
  const utcOffset = offsetText(seconds);
  return { localTime: clock + utcOffset, utcOffset };
}

function epochMsOf(when: string): number {
  if (when.toLowerCase() === 'now') return Date.now();
  const time = readTime(when);
  if (typeof time === 'string') {
    throw new UsageError(`--time takes "now" or a time, got ${describe(when)}. ${time}`);
  }
  if (!time.hasOffset) notice('The time has no offset, so it is read as UTC.');
  return time.epochMs;
}
