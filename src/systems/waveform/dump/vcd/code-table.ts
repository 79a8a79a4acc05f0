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

  constructor(signals: ReadonlyMap<string, number>) {
    const encoder = new TextEncoder();
    let keys = 1;
    for (const code of signals.keys()) keys += (encoder.encode(code).length >>> 2) + 1;
    this.shift = Math.clz32(2 * keys);
    this.slots = new Int32Array(SLOT_SIZE * 2 ** (32 - this.shift));
    for (const [code, signal] of signals) this.add(new DataView(encoder.encode(`${code}    `).buffer), signal);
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

  private add(code: DataView, signal: number): void {
    for (let at = 0, prefix = NO_PREFIX, mask = -1; mask === -1; at += 4) {
      const word = code.getInt32(at, true);
      mask = maskBeforeSpace(word);
      const slot = this.slotOf(word & mask, prefix);
      this.slots.set([word & mask, prefix, mask === -1 ? 0 : signal + 1], slot);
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
