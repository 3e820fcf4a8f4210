import {
  BACKSLASH,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  CR,
  endsLine,
  LF,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  SPACE,
} from '../../table/ascii.js';
import {
  lineError,
  MAX_RECORD_NESTING,
  MAX_RECORD_BYTES,
  recordTooLarge,
} from '../../table/limits.js';
import { type JsonPath, jsonText } from './paths.js';

/** What `peek` gives past the last byte. */
export const END = -1;

/** The bytes of numbers and of words such as `true`. Their spelling is not our business. */
const IS_WORD = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(/[\w+.-]/.test(String.fromCharCode(byte))),
);

/** Walks over JSON without building it, and notes where the wanted values are. */
export class JsonScanner {
  bytes: Uint8Array = new Uint8Array(0);
  at = 0;
  line = 1;
  private scans = 0;
  private hasEscape = false;

  /** In NDJSON no value goes past its line, so a broken line spoils no other. */
  constructor(private readonly isLineBound: boolean) {}

  /** Whether a failed scan may succeed with more bytes. */
  get isAtEnd(): boolean {
    return this.at >= this.bytes.length;
  }

  /** Passes over one value. If that fails, it stops at the fault. */
  scan(root?: JsonPath): boolean {
    const { at, line } = this;
    this.scans++;
    const isWhole = this.value(root, 0);
    if (this.at - at > MAX_RECORD_BYTES) throw recordTooLarge(line);
    return isWhole;
  }

  /** Whether the last scan came upon a path. */
  found(path: JsonPath): boolean {
    return path.scan === this.scans;
  }

  /** The text at a path in the last scan, or an empty one. */
  text(path: JsonPath): string {
    return this.found(path) ? jsonText(this.bytes, path.start, path.end) : '';
  }

  /** Passes over white space, and gives the next byte. */
  peek(): number {
    const { bytes } = this;
    for (; this.at < bytes.length; this.at++) {
      const byte = bytes[this.at];
      if (byte > SPACE) return byte;
      if (byte !== LF && byte !== CR) continue;
      if (this.isLineBound) return byte;
      if (endsLine(bytes, this.at)) this.line++;
    }
    return END;
  }

  /** Passes over the next byte if it is the given one. */
  take(byte: number): boolean {
    if (this.peek() !== byte) return false;
    this.at++;
    return true;
  }

  private value(path: JsonPath | undefined, depth: number): boolean {
    const first = this.peek();
    if (path) {
      path.start = this.at;
      path.scan = this.scans;
    }
    let isWhole;
    if (first === QUOTE) isWhole = this.string();
    else if (first !== OPEN_BRACE && first !== OPEN_BRACKET) isWhole = this.word();
    else if (depth === MAX_RECORD_NESTING) {
      throw lineError(this.line, `the record is nested over the limit of ${depth} levels.`);
    } else {
      this.at++;
      isWhole = first === OPEN_BRACE ? this.members(path, depth + 1) : this.items(path, depth + 1);
    }
    if (path) path.end = this.at;
    return isWhole;
  }

  private members(path: JsonPath | undefined, depth: number): boolean {
    if (this.take(CLOSE_BRACE)) return true;
    do {
      if (this.peek() !== QUOTE) return false;
      const start = this.at;
      if (!this.string()) return false;
      const child = this.hasEscape
        ? path?.byKey(jsonText(this.bytes, start, this.at))
        : path?.byBytes(this.bytes, start + 1, this.at - 1);
      if (!this.take(COLON) || !this.value(child, depth)) return false;
    } while (this.take(COMMA));
    return this.take(CLOSE_BRACE);
  }

  private items(path: JsonPath | undefined, depth: number): boolean {
    if (this.take(CLOSE_BRACKET)) return true;
    let index = 0;
    do {
      if (!this.value(path?.byIndex(index++), depth)) return false;
    } while (this.take(COMMA));
    return this.take(CLOSE_BRACKET);
  }

  private string(): boolean {
    const { bytes } = this;
    let at = this.at + 1;
    this.hasEscape = false;
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === QUOTE) {
        this.at = at + 1;
        return true;
      }
      if (byte === LF || byte === CR) break;
      if (byte !== BACKSLASH) continue;
      this.hasEscape = true;
      if (at + 1 < bytes.length && bytes[at + 1] > CR) at++;
    }
    this.at = at;
    return false;
  }

  private word(): boolean {
    const { bytes, at: start } = this;
    let at = start;
    while (at < bytes.length && IS_WORD[bytes[at]]) at++;
    this.at = at;
    return at > start && at < bytes.length;
  }
}
