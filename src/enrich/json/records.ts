// The two ways in which JSON holds records: one to a line, or in a document of any size.
import {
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
} from '../../table/ascii.js';
import { lineError, MAX_RECORD_BYTES, recordTooLarge } from '../../table/limits.js';
import { type JsonPath, jsonText } from './paths.js';
import { END, JsonScanner } from './scanner.js';
import type { Position } from '../tally.js';

/** A record, a line that is none, the text between records, or a need for more bytes. */
export type Step = 'record' | 'broken' | 'gap' | 'more';

export interface Records extends Position {
  readonly scanner: JsonScanner;
  /** Moves the scanner on by one step. It stays where it is if it needs more. */
  step(root: JsonPath, isLast: boolean): Step;
  /** Goes back to before the record that the last step gave. */
  undo(): void;
}

const isLineEnd = (byte: number): boolean => byte === LF || byte === CR || byte === END;

class LineRecords implements Records {
  readonly scanner = new JsonScanner(true);
  line = 0;
  private start = 0;

  step(root: JsonPath, isLast: boolean): Step {
    const { scanner } = this;
    const { bytes, at: start } = scanner;
    let step: Step = 'gap';
    if (!isLineEnd(scanner.peek())) {
      step = scanner.scan(root) && isLineEnd(scanner.peek()) ? 'record' : 'broken';
    }
    let end = scanner.at;
    while (end < bytes.length && !endsLine(bytes, end)) end++;
    if (end - start > MAX_RECORD_BYTES + 1) throw recordTooLarge(scanner.line);
    const mayGoOn = end === bytes.length || (end === bytes.length - 1 && bytes[end] === CR);
    if (start === bytes.length || (mayGoOn && !isLast)) {
      scanner.at = start;
      return 'more';
    }
    scanner.at = Math.min(end + 1, bytes.length);
    this.start = start;
    this.line = scanner.line++;
    return step;
  }

  undo(): void {
    this.scanner.at = this.start;
    this.scanner.line = this.line;
  }
}

type State = 'top' | 'member' | 'afterMember' | 'firstItem' | 'item' | 'afterItem';

/** The features of FeatureCollections, the items of arrays, or records that span lines. */
class DocumentRecords implements Records {
  readonly scanner = new JsonScanner(false);
  line = 0;
  record = 0;
  private start = 0;
  private state: State = 'top';

  constructor(private readonly isCollection: boolean) {}

  step(root: JsonPath, isLast: boolean): Step {
    const { scanner, state, record } = this;
    const before = scanner.at;
    if (scanner.peek() === END) {
      if (isLast && state !== 'top') throw lineError(scanner.line, 'the JSON is cut short.');
      // The LF of a CRLF may come with the next bytes.
      if (!isLast && scanner.at > before && scanner.bytes[scanner.at - 1] === CR) {
        scanner.at--;
        scanner.line--;
      }
      return scanner.at > before ? 'gap' : 'more';
    }
    const { at, line } = scanner;
    const next = this.advance(root);
    if (next) {
      this.state = next;
      this.start = at;
      this.line = line;
      return this.record > record ? 'record' : 'gap';
    }
    if (!scanner.isAtEnd) throw lineError(scanner.line, 'this is not valid JSON.');
    if (isLast) throw lineError(line, 'the JSON is cut short.');
    if (scanner.at - at > MAX_RECORD_BYTES) throw recordTooLarge(line);
    scanner.at = at;
    scanner.line = line;
    return at > before ? 'gap' : 'more';
  }

  undo(): void {
    this.scanner.at = this.start;
    this.scanner.line = this.line;
    this.record--;
    if (this.state === 'afterItem') this.state = 'item';
  }

  /** Passes over one mark, member or record, and gives the state after it. */
  private advance(root: JsonPath): State | false {
    const { scanner } = this;
    const afterList = this.isCollection ? 'afterMember' : 'top';
    switch (this.state) {
      case 'top':
        if (this.isCollection) return scanner.take(OPEN_BRACE) && 'member';
        return scanner.take(OPEN_BRACKET) ? 'firstItem' : this.scanRecord(root) && 'top';
      case 'member':
        return this.member();
      case 'afterMember':
        return scanner.take(COMMA) ? 'member' : scanner.take(CLOSE_BRACE) && 'top';
      case 'firstItem':
        return scanner.take(CLOSE_BRACKET) ? afterList : 'item';
      case 'item':
        return this.scanRecord(root) && 'afterItem';
      case 'afterItem':
        return scanner.take(COMMA) ? 'item' : scanner.take(CLOSE_BRACKET) && afterList;
    }
  }

  private member(): State | false {
    const { scanner } = this;
    const start = scanner.at;
    if (scanner.peek() !== QUOTE || !scanner.scan()) return false;
    const isFeatures = jsonText(scanner.bytes, start, scanner.at) === 'features';
    if (!scanner.take(COLON)) return false;
    return isFeatures ? scanner.take(OPEN_BRACKET) && 'firstItem' : scanner.scan() && 'afterMember';
  }

  private scanRecord(root: JsonPath): boolean {
    const isWhole = this.scanner.scan(root);
    if (isWhole) this.record++;
    return isWhole;
  }
}

export type Framing = 'lines' | 'document' | 'collection';

export const openRecords = (framing: Framing): Records =>
  framing === 'lines' ? new LineRecords() : new DocumentRecords(framing === 'collection');
