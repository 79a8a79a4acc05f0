// Finds a signal by its identifier code, straight from the bytes.

export const UNDECLARED = -1;
const [LETTERS, PREFIX, SIGNAL, SLOT_SIZE] = [0, 1, 2, 4];
const [EMPTY, NO_PREFIX] = [0, -1];

/** Ones over the bytes of a little-endian word that come before its first space: all four, if it has none. */
function maskBeforeSpace(word: number): number {
  const spaces = ((word - 0x21212121) | 0) & ~word & 0x80808080;
  return ((spaces & -spaces) >>> 7) - 1;
}

/** A hash table whose keys are up to four letters, and the slot of the letters before them if the code is longer. */
export class CodeTable {
  /** Where the code that was last looked up ends. */
  end = 0;
  private readonly slots: Int32Array;
  private readonly shift: number;

  /** The code of each signal, in their order. */
  constructor(codes: readonly string[]) {
    const text = new DataView(new TextEncoder().encode(`${codes.join(' ')}    `).buffer);
    const mostKeys = codes.length + (text.byteLength >>> 2);
    this.shift = Math.clz32(1.25 * mostKeys);
    this.slots = new Int32Array(SLOT_SIZE * 2 ** (32 - this.shift));
    for (let signal = 0, at = 0; signal < codes.length; signal++, at = this.end + 1) this.add(text, at, signal);
  }

  signalAt(text: DataView, at: number): number {
    for (let prefix = NO_PREFIX; ; at += 4) {
      const word = text.getInt32(at, true);
      const mask = maskBeforeSpace(word);
      const slot = this.slotOf(word & mask, prefix);
      if (mask !== -1) {
        this.end = at + 4 - (Math.clz32(mask) >>> 3);
        return this.slots[slot + SIGNAL] - 1;
      }
      prefix = slot + 1;
    }
  }

  private add(text: DataView, at: number, signal: number): void {
    for (let prefix = NO_PREFIX, mask = -1; mask === -1; at += 4) {
      const word = text.getInt32(at, true);
      mask = maskBeforeSpace(word);
      const slot = this.slotOf(word & mask, prefix);
      this.slots[slot + LETTERS] = word & mask;
      this.slots[slot + PREFIX] = prefix;
      this.slots[slot + SIGNAL] = mask === -1 ? 0 : signal + 1;
      this.end = at + 4 - (Math.clz32(mask) >>> 3);
      prefix = slot + 1;
    }
  }

  /** The slot that holds this key, or the empty one that would. */
  private slotOf(letters: number, prefix: number): number {
    const { slots } = this;
    let slot = (Math.imul(letters ^ (prefix << 7), 0x9e3779b1) >>> this.shift) * SLOT_SIZE;
    while ((slots[slot + LETTERS] !== letters || slots[slot + PREFIX] !== prefix) && slots[slot + PREFIX] !== EMPTY)
      slot = (slot + SLOT_SIZE) & (slots.length - 1);
    return slot;
  }
}
