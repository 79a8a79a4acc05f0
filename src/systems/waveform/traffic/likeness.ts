// Whether a passage out of a block could be the same packet as a passage into it.
import { countBits, type BitSet } from '../../../lib/bits';
import type { FieldValues } from './field-values';
import type { Framing } from './framing';
import type { SampledLink } from './handshake';

export interface Flits extends Framing {
  readonly links: readonly SampledLink[];
  /** For each link. One with no data has values of no bits. */
  readonly data: readonly FieldValues[];
  readonly digests: readonly Int32Array[];
}

/** 0 for the same data, and Infinity where they cannot be one packet. */
export type Distance = (flits: Flits, input: number, output: number) => number;

/** No more of it has left than came, and its last flit no sooner. */
function fits({ links, passages, isFramed }: Flits, input: number, output: number): boolean {
  const { link, firstFlit, flits, isWhole } = passages;
  const count = flits[output];
  if (isFramed[link[input]] !== isFramed[link[output]] || count > flits[input]) return false;
  if (count === 0) return true;
  if ((isWhole[input] === 1 && count === flits[input]) !== (isWhole[output] === 1)) return false;
  const came = links[link[input]].transfers[firstFlit[input] + count - 1];
  return came <= links[link[output]].transfers[firstFlit[output] + count - 1];
}

function areFlitsEqual({ passages, digests }: Flits, input: number, output: number, from: number): boolean {
  const { link, firstFlit, flits } = passages;
  const [came, left] = [digests[link[input]], digests[link[output]]];
  for (let flit = from; flit < Math.max(1, flits[output]); flit++)
    if (came[firstFlit[input] + flit] !== left[firstFlit[output] + flit]) return false;
  return true;
}

function destinationsDiffer({ passages: { destination } }: Flits, input: number, output: number): boolean {
  return Math.abs(destination[input] - destination[output]) > 0;
}

/** One word of a passage's head. */
export function headWord({ data, passages }: Flits, passage: number, word: number): number {
  const { stride, words } = data[passages.link[passage]];
  return word < stride ? words[passages.firstFlit[passage] * stride + word] : 0;
}

/** The block changes nothing. */
export const exactly: Distance = (flits, input, output) =>
  areFlitsEqual(flits, input, output, 0) && !destinationsDiffer(flits, input, output) && fits(flits, input, output)
    ? 0
    : Infinity;

/** The block may change some bits of the head, as with a count of hops. The distance is in other bits, up to `most`. */
export function byHead(changing: BitSet, most: number): Distance {
  return (flits, input, output) => {
    if (!areFlitsEqual(flits, input, output, 1) || !fits(flits, input, output)) return Infinity;
    let bits = destinationsDiffer(flits, input, output) ? 0.5 : 0;
    for (let word = 0; word < flits.data[flits.passages.link[output]].stride; word++)
      bits += countBits((headWord(flits, input, word) ^ headWord(flits, output, word)) & ~changing[word]);
    return bits <= most ? bits : Infinity;
  };
}

/** The block may change every flit. */
export const byOrder: Distance = (flits, input, output) => (fits(flits, input, output) ? 0 : Infinity);
