import type { Encoding } from '../../table/encoding.js';
import type { CsvLayout } from './layout.js';
import type { Value } from '../fields.js';
import type { Style } from '../stream/text-format.js';

/** A row's punctuation is the number of cells that it lacks. */
export function csvStyle({ delimiter, decimalMark }: CsvLayout, encoding: Encoding): Style {
  function cell(value: Value): string {
    const text =
      typeof value === 'number'
        ? String(value).replace('.', decimalMark)
        : // A spreadsheet would run a place's name that starts as a formula does.
          String(value ?? '').replace(/^(?=[=+@\t\r]|-(?![\d.]+$))/, "'");
    const needsQuotes = text.includes(delimiter) || /["\r\n]/.test(text);
    return needsQuotes ? `"${text.replaceAll('"', '""')}"` : text;
  }
  return {
    field: (_, value) => delimiter + cell(value),
    before: (missing) => delimiter.repeat(missing),
    encode: (text) => encoding.encode(text),
  };
}
