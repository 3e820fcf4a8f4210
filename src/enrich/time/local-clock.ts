import type { Resolver } from '../../resolve/resolver.js';
import type { Region } from '../../resolve/results.js';
import { type ZoneOffsets, zoneOffsets } from '../../time/zone-offsets.js';
import { textPart } from '../added-column.js';
import type { Batch } from '../batch.js';
import { DAYS_BEFORE_EPOCH } from './iso-time.js';

const DAY = 86_400;

const padded = (number: number): string => String(Math.floor(number)).padStart(2, '0');

/** +02:00. Before standard time, an offset may have seconds: Paris had +00:09:21. */
export function offsetText(seconds: number): string {
  const size = Math.abs(seconds);
  const rest = size % 60 === 0 ? '' : `:${padded(size % 60)}`;
  return `${seconds < 0 ? '-' : '+'}${padded(size / 3600)}:${padded((size / 60) % 60)}${rest}`;
}

/** The local time of each row of a batch, in parts, so that no row needs a text of its own. */
export class LocalClock {
  private readonly date = textPart((key) =>
    new Date((key - DAYS_BEFORE_EPOCH) * DAY * 1000).toISOString().slice(0, 11),
  );
  private readonly minute = textPart(
    (key) => `${padded((key - 1) / 60)}:${padded((key - 1) % 60)}:`,
  );
  private readonly second = textPart((key) => padded(key - 1));
  readonly offset = textPart((key) => offsetText(key - DAY));
  readonly parts = [this.date, this.minute, this.second, this.offset];
  private readonly byRegion: (ZoneOffsets | undefined)[] = [];

  /** `regions` has what `resolveMany` found for the rows of the batch. */
  constructor(
    private readonly resolver: Resolver,
    private readonly regions: { keys: Int32Array; foundAt: (key: number) => Region | null },
  ) {}

  run({ lats, lons, times, count }: Batch): void {
    const [dates, minutes, seconds, offsets] = this.parts.map(({ keys }) => keys);
    for (let row = 0; row < count; row++) {
      const time = times[row];
      if (Number.isNaN(lats[row] + time)) {
        dates[row] = minutes[row] = seconds[row] = offsets[row] = 0;
        continue;
      }
      const key = this.regions.keys[row];
      const offsetAt = this.byRegion[key] ?? this.open(key, lats[row], lons[row]);
      const offset = Math.round(offsetAt(time) * 60);
      const local = Math.floor(time / 1000) + offset;
      const day = Math.floor(local / DAY);
      const ofDay = (local - day * DAY) | 0;
      dates[row] = day + DAYS_BEFORE_EPOCH;
      minutes[row] = ((ofDay / 60) | 0) + 1;
      seconds[row] = (ofDay % 60) + 1;
      offsets[row] = offset + DAY;
    }
  }

  /** At sea, the zone goes by the longitude. */
  private open(key: number, lat: number, lon: number): ZoneOffsets {
    const region = this.regions.foundAt(key);
    if (!region?.timezone) return zoneOffsets(this.resolver.timezone(lat, lon));
    return (this.byRegion[key] = zoneOffsets(region.timezone));
  }
}
