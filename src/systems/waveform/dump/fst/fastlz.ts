// FastLZ, levels 1 and 2, for which there is no package. Each step is a run of bytes, or a copy of earlier ones.
import { Cursor, FormatError } from './cursor';

const LONG_COPY = 7;
/** At level 2, this distance says that two more bytes are to be added to it. */
const FAR = 0x1fff;

/** Gives the number of bytes written. */
export function unpackFastLz(packed: Uint8Array, out: Uint8Array): number {
  const input = new Cursor(packed);
  const isLevel2 = packed[0] >> 5 === 1;
  let end = 0;
  while (!input.isAtEnd) {
    // The first step is always a run, and its top bits hold the level.
    const step = input.byte() & (end === 0 ? 0x1f : 0xff);
    let length = step >> 5;
    if (length === 0) {
      for (let from = input.skip(step + 1); from < input.at; from++) out[end++] = packed[from];
      continue;
    }
    if (length === LONG_COPY) {
      do length += input.byte();
      while (isLevel2 && packed[input.at - 1] === 0xff);
    }
    let distance = ((step & 0x1f) << 8) | input.byte();
    if (isLevel2 && distance === FAR) distance += (input.byte() << 8) | input.byte();
    const stop = end + length + 2;
    if (distance >= end || stop > out.length) throw new FormatError('a copy is out of bounds');
    for (; end < stop; end++) out[end] = out[end - distance - 1];
  }
  return end;
}
