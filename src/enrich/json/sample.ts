import { OPEN_BRACE, OPEN_BRACKET } from '../../table/ascii.js';
import { textStart } from '../../table/encoding.js';
import { JsonPath, jsonText } from './paths.js';
import type { Records } from './records.js';

const SAMPLE_RECORDS = 200;
const MAX_PATHS = 5000;
const MAX_DEPTH = 6;
/** The items that can be coordinates. */
const MAX_ITEMS = 3;

/** The first records of JSON, flattened to a table. */
export interface JsonSample {
  /** The keys that lead to each column. */
  paths: string[][];
  rows: string[][];
  /** Whether it holds all that the input has. */
  isWhole: boolean;
}

/** A path that takes every key that the scanner meets as wanted. */
class OpenPath extends JsonPath {
  private readonly known = new Map<string, OpenPath>();

  constructor(
    private readonly all: OpenPath[],
    readonly keys: string[] = [],
    private readonly isItem = false,
  ) {
    super();
  }

  override byKey(key: string, isItem = false): JsonPath | undefined {
    const mayGrow = !this.isItem && this.keys.length < MAX_DEPTH && this.all.length < MAX_PATHS;
    if (mayGrow && !this.known.has(key)) {
      const child = new OpenPath(this.all, [...this.keys, key], isItem);
      this.known.set(key, child);
      this.all.push(child);
    }
    return this.known.get(key);
  }

  override byIndex(index: number): JsonPath | undefined {
    return index < MAX_ITEMS ? this.byKey(String(index), true) : undefined;
  }

  override byBytes(bytes: Uint8Array, start: number, end: number): JsonPath | undefined {
    return this.byKey(jsonText(bytes, start - 1, end + 1));
  }
}

export function sampleJson(records: Records, head: Uint8Array, isLast: boolean): JsonSample {
  const { scanner } = records;
  const paths: OpenPath[] = [];
  const root = new OpenPath(paths);
  const rows: string[][] = [];
  const cell = (path: JsonPath): string => {
    const isNested = head[path.start] === OPEN_BRACE || head[path.start] === OPEN_BRACKET;
    return isNested && scanner.found(path) ? '{…}' : scanner.text(path);
  };
  scanner.bytes = head;
  scanner.at = textStart(head);
  while (rows.length < SAMPLE_RECORDS) {
    const step = records.step(root, isLast);
    if (step === 'more') break;
    if (step === 'record' && head[root.start] === OPEN_BRACE) rows.push(paths.map(cell));
  }
  return { paths: paths.map(({ keys }) => keys), rows, isWhole: isLast && scanner.isAtEnd };
}
