// The numbers and strings that an FST file is made of.

/** The file breaks the format. `openFst` adds the file's name to the message. */
export class FormatError extends Error {}
/** Any other reason why it cannot be read. The message follows the file's name. */
export class Refusal extends Error {}

const decoder = new TextDecoder();

export class Cursor {
  constructor(
    readonly bytes: Uint8Array,
    public at = 0,
  ) {}

  get isAtEnd(): boolean {
    return this.at >= this.bytes.length;
  }

  /** Gives the place that it was at. */
  skip(length: number): number {
    if (length > this.bytes.length - this.at) throw new FormatError('a record runs past the end of its block');
    return (this.at += length) - length;
  }

  byte(): number {
    return this.bytes[this.skip(1)];
  }

  take(length: number): Uint8Array {
    return this.bytes.subarray(this.skip(length), this.at);
  }

  rest(): Uint8Array {
    return this.take(this.bytes.length - this.at);
  }

  /** Eight bytes, the most significant first. */
  uint64(): number {
    return this.take(8).reduce((value, byte) => 256 * value + byte, 0);
  }

  /** LEB128: seven bits in a byte, the least significant first. */
  varint(): number {
    let byte = this.byte();
    let value = byte & 0x7f;
    for (let scale = 128; byte > 0x7f; scale *= 128) {
      if (scale > 2 ** 63) throw new FormatError('a number has over 64 bits');
      byte = this.byte();
      value += (byte & 0x7f) * scale;
    }
    return value;
  }

  signedVarint(): number {
    const start = this.at;
    const value = this.varint();
    return this.bytes[this.at - 1] & 0x40 ? value - 128 ** (this.at - start) : value;
  }

  /** Up to a zero byte. */
  text(): string {
    const end = this.bytes.indexOf(0, this.at);
    return decoder.decode(this.take(end < 0 ? Infinity : end + 1 - this.at).subarray(0, -1));
  }
}
