import { type Axis, parseAngle } from '../../geo/coordinate-text.js';
import { OPEN_BRACE, SPACE } from '../../table/ascii.js';
import { readDecimal } from '../../table/decimal.js';
import { sniffEncoding, textStart, UTF_8 } from '../../table/encoding.js';
import { describe } from '../../checks/describe.js';
import type { ReadOptions } from '../options.js';
import type { TextBatch } from '../stream/text-batch.js';
import { isLonFirstName } from '../columns/names.js';
import { freeNames } from '../columns/added-names.js';
import type { Style, TextReader } from '../stream/text-format.js';
import { findJsonLayout, type JsonLayout } from './layout.js';
import { JsonPath } from './paths.js';
import { openRecords, type Records } from './records.js';
import { parsePoint } from '../columns/point-text.js';

const [AFTER_MEMBERS, INTO_EMPTY, FOR_NULL, AS_PROPERTIES] = [0, 1, 2, 3];
const BEFORE = [',', '', '{', ',"properties":{'];
const AFTER = ['', '', '}', '}'];

/** Opens NDJSON, GeoJSON or a JSON array from its first bytes. Null if it takes more of them. */
export function openJson(
  head: Uint8Array,
  isLast: boolean,
  options: ReadOptions,
): TextReader | null {
  const layout = findJsonLayout(head, isLast, options);
  const isUtf8 = (options.encoding ?? sniffEncoding(head) ?? UTF_8) === UTF_8;
  return layout && new JsonReader(layout, textStart(head), isUtf8, options);
}

function jsonStyle(names: string[], isUtf8: boolean): Style {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return {
    field: (at, value) =>
      `${at > 0 ? ',' : ''}${JSON.stringify(names[at])}:${JSON.stringify(value)}`,
    before: (punctuation) => BEFORE[punctuation],
    after: (punctuation) => AFTER[punctuation],
    encode: (text) => UTF_8.encode(isUtf8 ? text : text.replace(/[^ -~]/g, escape)),
  };
}

class JsonReader implements TextReader {
  style!: Style;
  readonly header: { at: number; text: string };
  private readonly records: Records;
  private readonly root = new JsonPath();
  private readonly target: JsonPath;
  private readonly lat: JsonPath;
  private readonly lon: JsonPath;
  private readonly isLonFirst: boolean;
  /** Where a record would have the names that we add. */
  private ours: JsonPath[] = [];

  constructor(
    private readonly layout: JsonLayout,
    start: number,
    private readonly isUtf8: boolean,
    private readonly options: ReadOptions,
  ) {
    this.header = { at: start, text: '' };
    this.records = openRecords(layout.framing);
    this.target = this.root.at(...layout.target);
    this.lat = this.root.at(...layout.lat);
    this.lon = this.root.at(...layout.lon);
    this.isLonFirst = isLonFirstName(this.lat.key);
    this.chooseNames(options.fields, 'The input');
  }

  read(bytes: Uint8Array, isLast: boolean, batch: TextBatch): void {
    const { records, root } = this;
    const { scanner } = records;
    scanner.bytes = bytes;
    scanner.at = 0;
    while (!batch.isFull) {
      const step = records.step(root, isLast);
      if (step === 'more') return;
      if (step === 'record' && this.hasOurName()) {
        // The rows so far keep the old names, so they must be written first.
        if (batch.count === 0) this.avoidNames();
        records.undo();
        batch.end = scanner.at;
        if (batch.count === 0) continue;
        return;
      }
      if (step !== 'gap' && !(step === 'record' && this.addRecord(bytes, batch))) {
        this.options.tally.reject('this is not a JSON object that can take fields.', records);
      }
      batch.end = scanner.at;
    }
  }

  private addRecord(bytes: Uint8Array, batch: TextBatch): boolean {
    const { root, target } = this;
    const { scanner } = this.records;
    const holder = scanner.found(target) ? target : root;
    if (bytes[root.start] !== OPEN_BRACE) return false;
    if (bytes[holder.start] !== OPEN_BRACE) {
      if (UTF_8.decode(bytes.subarray(holder.start, holder.end)) !== 'null') return false;
      this.readPoint(batch);
      batch.insertAt(holder.start, holder.end, FOR_NULL);
      return true;
    }
    let at = holder.end - 1;
    while (bytes[at - 1] <= SPACE) at--;
    const isEmpty = at === holder.start + 1;
    if (isEmpty && holder !== target) return false;
    this.readPoint(batch);
    batch.insertAt(
      at,
      at,
      holder !== target ? AS_PROPERTIES : isEmpty ? INTO_EMPTY : AFTER_MEMBERS,
    );
    return true;
  }

  private readPoint(batch: TextBatch): void {
    const { records, lat, lon, quote } = this;
    const { tally } = this.options;
    if (lat === lon) {
      tally.point(...parsePoint(records.scanner.text(lat), this.isLonFirst), records, batch, quote);
    } else {
      tally.point(this.angle(lat, 'lat'), this.angle(lon, 'lon'), records, batch, quote);
    }
  }

  private readonly quote = (): string =>
    [...new Set([this.lat, this.lon])]
      .map((path) => describe(this.records.scanner.text(path)))
      .join(', ');

  private angle(path: JsonPath, axis: Axis): number {
    const { scanner } = this.records;
    if (!scanner.found(path)) return NaN;
    const plain = readDecimal(scanner.bytes, path.start, path.end);
    return Number.isNaN(plain) ? parseAngle(scanner.text(path), axis) : plain;
  }

  private hasOurName(): boolean {
    for (const path of this.ours) if (this.records.scanner.found(path)) return true;
    return false;
  }

  private avoidNames(): void {
    const { scanner, line } = this.records;
    for (const path of this.ours) if (scanner.found(path)) this.layout.taken.add(path.key);
    const names = this.ours.map(({ key }) => key);
    this.chooseNames(names, `From line ${line} on, the input`);
  }

  private chooseNames(wanted: readonly string[], holder: string): void {
    const names = freeNames(wanted, (name) => this.layout.taken.has(name), this.options, holder);
    this.ours = names.map((name) => this.target.at(name));
    this.style = jsonStyle(names, this.isUtf8);
  }
}
