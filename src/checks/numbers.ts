import { describe } from './describe.js';

/** Throws unless the value is a finite number from 0 up. `name` calls it in the message. */
export function checkNonNegative(name: string, value: unknown): asserts value is number {
  if (typeof value !== 'number')
    throw new TypeError(`${name} must be a number, got ${describe(value)}.`);
  if (!(value >= 0 && value < Infinity)) {
    throw new RangeError(`${name} must be finite and not negative, got ${value}.`);
  }
}

/** Throws unless the value is an integer from 1 to `max`. */
export function checkCount(name: string, value: unknown, max = Infinity): asserts value is number {
  if (typeof value !== 'number' || !Number.isInteger(value) || value < 1) {
    const Fault = typeof value === 'number' ? RangeError : TypeError;
    throw new Fault(`${name} must be a positive integer, got ${describe(value)}.`);
  }
  if (value > max) throw new RangeError(`${name} must be at most ${max}, got ${value}.`);
}
