// A VCD's bytes, unpacked if they are gzipped, a piece at a time.
import { Gunzip } from 'fflate';
import { InputError } from '../../../../lib/errors';
import { piecesOf, type ByteSource } from '../../../../lib/input-file';
import { formatBytes, MB } from '../../../../lib/numbers';
import { checkDumpSize, LIMITS } from '../limits';

/** Deflate swells at most a thousandfold. */
const GZIP_STEP = 32 * 1024;
/** The widest value, and room for its code. */
const MOST_CARRIED_BYTES = LIMITS['bits in a signal'] + MB;
/** A scan reads four bytes at once, so it may look this far past the text. */
const PADDING = 8;
const SPACE = 32;
const NOT_SPACE = 33;
/** fflate's code for a stream that ends too soon. */
const UNEXPECTED_END = 0;

const decoder = new TextDecoder();

export function skipSpace(bytes: Uint8Array, at: number): number {
  while (bytes[at] <= SPACE) at++;
  return at;
}

export function skipWord(bytes: Uint8Array, at: number): number {
  while (bytes[at] > SPACE) at++;
  return at;
}

/** Every word that starts before `limit` has a space after it, and a byte that is no space follows `end`. */
export class TextWindow {
  bytes = new Uint8Array(PADDING);
  view = new DataView(this.bytes.buffer);
  /** The first byte that has not been used. `slide` keeps those from here on. */
  at = 0;
  limit = 0;
  end = 0;
  /** The place of `bytes[0]` in the whole text. */
  offset = 0;
  isGzipCut = false;
  private readonly pieces: AsyncGenerator<Uint8Array>;

  constructor(
    readonly name: string,
    source: ByteSource,
    isPacked: boolean,
    progress?: (share: number) => void,
  ) {
    const pieces = piecesOf(source, progress);
    this.pieces = isPacked ? this.unpacked(pieces) : pieces;
  }

  /** Takes in the next piece, if there is one. */
  async slide(): Promise<boolean> {
    const next = await this.pieces.next();
    if (next.done) return false;
    this.at = Math.min(this.at, this.end);
    const kept = this.bytes.subarray(this.at, this.end);
    if (kept.length > MOST_CARRIED_BYTES)
      throw this.refusal(this.at, `this passes the limit of ${formatBytes(MOST_CARRIED_BYTES)} for one entry.`);
    [this.offset, this.at, this.end] = [this.offset + this.at, 0, kept.length + next.value.length];
    checkDumpSize(`${this.name}, unpacked,`, this.offset + this.end);
    if (this.end + PADDING > this.bytes.length) {
      this.bytes = new Uint8Array(2 * this.end + PADDING);
      this.view = new DataView(this.bytes.buffer);
    }
    this.bytes.set(kept);
    this.bytes.set(next.value, kept.length);
    this.bytes[this.end] = NOT_SPACE;
    for (this.limit = this.end; this.bytes[this.limit - 1] > SPACE;) this.limit--;
    return true;
  }

  text(from: number, to: number): string {
    return decoder.decode(this.bytes.subarray(from, to));
  }

  refusal(at: number, problem: string): InputError {
    return new InputError(`${this.name}, byte ${this.offset + at}: ${problem}`, 'dump');
  }

  /** The platform's DecompressionStream stops at a second member, and may drop what it had when the file is cut. */
  private async *unpacked(file: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    const pieces: Uint8Array[] = [];
    const gunzip = new Gunzip((piece) => pieces.push(piece));
    const push = (packed: Uint8Array, isLast: boolean): Uint8Array[] => {
      try {
        gunzip.push(packed, isLast);
      } catch (error) {
        this.isGzipCut = isLast && (error as { code?: number }).code === UNEXPECTED_END;
        if (!this.isGzipCut) throw new InputError(`${this.name} is a gzip file that is damaged.`, 'dump');
      }
      return pieces.splice(0);
    };
    for await (const packed of file)
      for (let at = 0; at < packed.length; at += GZIP_STEP) yield* push(packed.subarray(at, at + GZIP_STEP), false);
    yield* push(new Uint8Array(0), true);
  }
}
