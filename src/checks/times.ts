import { describe } from './describe.js';

/** The epoch milliseconds of a Date or a number. Anything else is an error. */
export function epochMsOf(when: unknown): number {
  // Unlike instanceof, this knows a Date from another frame or from jsdom.
  const isDate = (): boolean => Object.prototype.toString.call(when) === '[object Date]';
  if (typeof when !== 'number' && !isDate()) {
    throw new TypeError(`A time must be a Date or epoch milliseconds, got ${describe(when)}.`);
  }
  const ms = Number(when);
  if (Math.abs(ms) <= 8.64e15) return ms;
  throw new RangeError(`A time must be one that a Date can hold, got ${String(when)}.`);
}
