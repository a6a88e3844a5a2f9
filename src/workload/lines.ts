import { InputError } from '../base/errors';
import { formatCount } from '../base/format';

const LF = 10;
const CR = 13;
export const MAX_LINE_BYTES = 1 << 20;

export interface LineReader {
  /**
   * Takes one line of UTF-8, `bytes[from]` to `bytes[to − 1]`. `bytes[to]` is its line end, so a
   * scan may stop on white space without checking `to`.
   */
  line(bytes: Uint8Array, from: number, to: number, lineNumber: number): void;
}

export function concat(first: Uint8Array, second: Uint8Array): Uint8Array {
  const joined = new Uint8Array(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}

/** Cuts chunks of UTF-8 into lines that end in LF, CRLF or CR, without making strings. */
export class LineSplitter {
  private rest: Uint8Array = new Uint8Array(0);
  private lineNumber = 0;

  constructor(
    private readonly name: string,
    private readonly reader: LineReader,
  ) {}

  /** The line that the next bytes belong to. */
  get currentLine(): number {
    return this.lineNumber + 1;
  }

  push(chunk: Uint8Array): void {
    const bytes = concat(this.rest, chunk);
    let from = 0;
    // A search is far faster than a loop over the bytes. Each is repeated only once it is passed.
    let lf = bytes.indexOf(LF);
    let cr = bytes.indexOf(CR);
    for (;;) {
      if (lf >= 0 && lf < from) lf = bytes.indexOf(LF, from);
      if (cr >= 0 && cr < from) cr = bytes.indexOf(CR, from);
      const to = cr >= 0 && (lf < 0 || cr < lf) ? cr : lf;
      // A CR at the very end may be the first half of a CRLF.
      if (to < 0 || (to === cr && to === bytes.length - 1)) break;
      this.checkLength(to - from);
      this.reader.line(bytes, from, to, ++this.lineNumber);
      from = to === cr && lf === cr + 1 ? to + 2 : to + 1;
    }
    this.rest = bytes.subarray(from);
    this.checkLength(this.rest.length);
  }

  end(): void {
    if (this.rest.length > 0) this.push(Uint8Array.of(LF));
  }

  private checkLength(length: number): void {
    if (length <= MAX_LINE_BYTES) return;
    throw new InputError(
      `${this.name}, line ${this.currentLine}: the line is longer than ` +
        `${formatCount(MAX_LINE_BYTES)} bytes, so this is not a job trace.`,
    );
  }
}
