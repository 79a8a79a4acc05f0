/** One bit for each of many things, so that a loop can pass over 32 idle ones at a time. */
export type BitSet = Int32Array;

export function createBitSet(size: number): BitSet {
  return new Int32Array((size + 31) >> 5);
}

export function setBit(bits: BitSet, index: number): void {
  bits[index >> 5] |= 1 << index;
}

export function clearBit(bits: BitSet, index: number): void {
  bits[index >> 5] &= ~(1 << index);
}

/** 1 or 0. Where traffic decides a condition the processor cannot predict it, and arithmetic on it beats a branch. */
export function oneIf(condition: boolean): number {
  return +condition;
}

export function setBitIf(bits: BitSet, index: number, condition: boolean): void {
  bits[index >> 5] |= oneIf(condition) << index;
}

export function clearBitIf(bits: BitSet, index: number, condition: boolean): void {
  bits[index >> 5] &= ~(oneIf(condition) << index);
}

export function hasBit(bits: BitSet, index: number): boolean {
  return (bits[index >> 5] & (1 << index)) !== 0;
}

/** The position of the lowest 1. `word &= word - 1` then clears it. */
export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

/** `count` ones, from bit `first` up. `count` is 1 to 32. */
export function maskOf(first: number, count: number): number {
  return (-1 >>> (32 - count)) << first;
}

export function countBits(word: number): number {
  word -= (word >> 1) & 0x55555555;
  word = (word & 0x33333333) + ((word >> 2) & 0x33333333);
  return Math.imul((word + (word >> 4)) & 0x0f0f0f0f, 0x01010101) >> 24;
}

export function bitsIn(word: number): number[] {
  const bits: number[] = [];
  for (let rest = word; rest !== 0; rest &= rest - 1) bits.push(lowestBit(rest));
  return bits;
}

/** The fewest bits that can number `count` things. */
export function bitsFor(count: number): number {
  return 32 - Math.clz32(count - 1);
}

export function isPowerOfTwo(count: number): boolean {
  return count > 0 && (count & (count - 1)) === 0;
}
