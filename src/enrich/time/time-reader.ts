import { describe } from '../../checks/describe.js';
import { isMissing, type Row } from '../columns/row.js';
import type { ReadOptions } from '../options.js';
import { IsoTimeScanner } from './iso-time.js';
import { isInCalendar, TIME_FORMS, timeOfNumber, timeOfText } from './read-time.js';

/** Reads the column of times, and counts the cells that are none. */
export class TimeReader {
  /** For formats that have the cell's bytes at hand. */
  readonly iso = new IsoTimeScanner();
  private hasWarned = false;

  constructor(
    readonly column: number,
    private readonly options: Pick<ReadOptions, 'tally' | 'notice'>,
  ) {}

  /** Epoch milliseconds, or NaN. */
  read(row: Row): number {
    const { column, iso } = this;
    const instant = row.instant?.(column) ?? NaN;
    const time = isInCalendar(instant) ? instant : this.readOther(row, instant);
    if (iso.hasAssumedUtc && !this.hasWarned) {
      const { tally, notice } = this.options;
      this.hasWarned = true;
      notice(`${tally.where(row)}: the time has no offset. Such times are read as UTC.`);
    }
    return time;
  }

  private readOther(row: Row, instant: number): number {
    const { column, iso } = this;
    let time: number | string = instant;
    if (Number.isNaN(instant)) {
      const number = row.number(column);
      time = Number.isNaN(number) ? timeOfText(row.text(column), iso) : timeOfNumber(number, iso);
    }
    if (typeof time === 'number' && isInCalendar(time)) return time;
    const cell = row.text(column);
    const hint = typeof time === 'string' ? time : isMissing(cell) ? undefined : TIME_FORMS;
    this.options.tally.rejectTime(`the time is empty or unclear: ${describe(cell)}.`, row, hint);
    return NaN;
  }
}
