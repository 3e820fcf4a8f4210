import { describe } from '../checks/describe.js';

/** Minutes east of UTC at a time in epoch milliseconds, which must be one that a Date can hold. */
export type ZoneOffsets = (epochMs: number) => number;

/**
 * Just over six days, in seconds. In the tz database that runtimes ship, the closest two changes of
 * a zone's clocks are an hour short of seven days apart. So an offset that is the same at both ends
 * of such a span holds all through it.
 */
const SPAN = 2 ** 19;
/** Spans are kept in pages of about a year. */
const PAGE_BITS = 6;
const PAGE_SPANS = 1 << PAGE_BITS;
/** At under 1 KB each, these hold every zone for 75 years. Past that the cache starts afresh. */
const MAX_PAGES = 2 ** 15;

const DAY = 86_400;
const WEEK = 7 * DAY;
const LAST_SECOND = 1e8 * DAY;
/** 1 January 1970 was a Thursday. */
const WEEKDAYS = ['Thu', 'Fri', 'Sat', 'Sun', 'Mon', 'Tue', 'Wed'];

const zones = /* @__PURE__ */ new Map<string, ZoneOffsets>();
const caches: Map<number, unknown>[] = [];
let pageCount = 0;

/** The offsets of an IANA zone, from the runtime's `Intl`, which it asks as seldom as it can. */
export function zoneOffsets(zone: string): ZoneOffsets {
  let offsets = zones.get(zone);
  if (!offsets) zones.set(zone, (offsets = cached(offsetsFromIntl(zone))));
  return offsets;
}

function cached(offsetAt: (second: number) => number): ZoneOffsets {
  /** The offset at the start of each span of a page and at the end of its last, or NaN. */
  const pages = new Map<number, number[]>();
  /** For each span in which the clocks change, the first second of the new offset. */
  const changes = new Map<number, number>();
  caches.push(pages, changes);
  /** The last span without a change that was asked for. The rows of a file tend to stay in it. */
  let steadySpan: number | undefined;
  let steadyOffset = 0;

  function addPage(number: number): number[] {
    if (++pageCount % MAX_PAGES === 0) for (const cache of caches) cache.clear();
    const page = new Array<number>(PAGE_SPANS + 1).fill(NaN);
    pages.set(number, page);
    return page;
  }

  function findChange(span: number, before: number): number {
    let last = span * SPAN;
    for (let step = SPAN / 2; step >= 1; step /= 2) {
      if (offsetAt(last + step) === before) last += step;
    }
    changes.set(span, last + 1);
    return last + 1;
  }

  function offsetInSpan(span: number, epochMs: number): number {
    const page = pages.get(span >> PAGE_BITS) ?? addPage(span >> PAGE_BITS);
    const at = span & (PAGE_SPANS - 1);
    if (Number.isNaN(page[at])) page[at] = offsetAt(span * SPAN);
    if (Number.isNaN(page[at + 1])) page[at + 1] = offsetAt((span + 1) * SPAN);
    if (page[at] === page[at + 1]) {
      steadySpan = span;
      return (steadyOffset = page[at]);
    }
    const change = changes.get(span) ?? findChange(span, page[at]);
    return page[epochMs < change * 1000 ? at : at + 1];
  }

  return (epochMs) => {
    const span = Math.floor(epochMs / (SPAN * 1000)) | 0;
    return span === steadySpan ? steadyOffset : offsetInSpan(span, epochMs);
  };
}

/** Compares the time of the week with UTC's, which needs no calendar and no recent `Intl`. */
function offsetsFromIntl(timeZone: string): (second: number) => number {
  const clock = clockOf(timeZone);
  return (second) => {
    const utc = Math.max(-LAST_SECOND, Math.min(LAST_SECOND, second));
    const text = clock.format(new Date(utc * 1000));
    const [, hours, minutes, seconds] = /(\d+):(\d+):(\d+)/.exec(text) as RegExpExecArray;
    const day = WEEKDAYS.findIndex((name) => text.includes(name));
    // Some runtimes write midnight as 24:00.
    const ahead = day * DAY + (+hours % 24) * 3600 + +minutes * 60 + +seconds - utc;
    return (ahead - WEEK * Math.round(ahead / WEEK)) / 60;
  };
}

function clockOf(timeZone: string): Intl.DateTimeFormat {
  try {
    return new Intl.DateTimeFormat('en-US', {
      timeZone,
      weekday: 'short',
      hour: 'numeric',
      minute: 'numeric',
      second: 'numeric',
      hour12: false,
    });
  } catch (cause) {
    throw new RangeError(
      `This runtime's Intl does not know the time zone ${describe(timeZone)}. A newer one may.`,
      { cause },
    );
  }
}
