// Not hardware: it follows every word through the memory, and marks what becomes of it.

export type Fate = 'delivered' | 'lost' | 'repeated' | 'reordered' | 'corrupted';

export const MISHAPS = ['lost', 'repeated', 'reordered', 'corrupted'] as const;

/** What a slot holds. A `spare` word was stored though the writer saw full, and so offers it again. */
export const Holds = { nothing: 0, unread: 1, read: 2, skipped: 3, spare: 4 } as const;

const FATES = {
  'in-order': 'delivered',
  overwritten: 'lost',
  unstored: 'lost',
  skipped: 'lost',
  stale: 'repeated',
  spare: 'repeated',
  overtaken: 'reordered',
  blank: 'corrupted',
} as const;

/** Why a word got its fate. */
export type Cause = keyof typeof FATES;

export interface Mark {
  /** Words are numbered from 0 as the writer hands them over. What was never written is −1. */
  readonly serial: number;
  readonly word: number;
  readonly slot: number;
  readonly fate: Fate;
  readonly cause: Cause;
  readonly time: number;
}

export interface Scoreboard {
  readonly serials: Float64Array;
  readonly writtenAt: Float64Array;
  readonly holds: Uint8Array;
  written: number;
  unread: number;
  newestRead: number;
  totalLatency: number;
  readonly counts: Record<Fate, number>;
  /** The latest marks, and the latest bad ones, oldest first. */
  readonly marks: Mark[];
  readonly mishaps: Mark[];
}

export const MARKS_KEPT = 16;

export function createScoreboard(depth: number): Scoreboard {
  return {
    serials: new Float64Array(depth).fill(-1),
    writtenAt: new Float64Array(depth),
    holds: new Uint8Array(depth),
    written: 0,
    unread: 0,
    newestRead: -1,
    totalLatency: 0,
    counts: { delivered: 0, lost: 0, repeated: 0, reordered: 0, corrupted: 0 },
    marks: [],
    mishaps: [],
  };
}

export function mishapCount({ counts }: Scoreboard): number {
  return counts.lost + counts.repeated + counts.reordered + counts.corrupted;
}

function keep(marks: Mark[], latest: Mark): void {
  if (marks.push(latest) > MARKS_KEPT) marks.shift();
}

function mark(board: Scoreboard, cause: Cause, serial: number, word: number, slot: number, time: number): void {
  const fate = FATES[cause];
  board.counts[fate]++;
  keep(board.marks, { serial, word, slot, fate, cause, time });
  if (fate !== 'delivered') keep(board.mishaps, { serial, word, slot, fate, cause, time });
}

/** The memory is about to put a word in place of `oldWord`. */
export function noteStored(board: Scoreboard, slot: number, oldWord: number, isHandedOver: boolean, now: number): void {
  if (board.holds[slot] === Holds.unread) {
    board.unread--;
    mark(board, 'overwritten', board.serials[slot], oldWord, slot, now);
  }
  board.serials[slot] = board.written;
  board.writtenAt[slot] = now;
  board.holds[slot] = isHandedOver ? Holds.unread : Holds.spare;
  if (!isHandedOver) return;
  board.written++;
  board.unread++;
}

/** The writer let go of a word that the memory did not take. */
export function noteUnstored(board: Scoreboard, slot: number, word: number, now: number): void {
  mark(board, 'unstored', board.written++, word, slot, now);
}

/** The read pointer passed a word that the reader did not take. */
export function noteSkipped(board: Scoreboard, slot: number, word: number, now: number): void {
  if (board.holds[slot] !== Holds.unread) return;
  board.holds[slot] = Holds.skipped;
  board.unread--;
  mark(board, 'skipped', board.serials[slot], word, slot, now);
}

export function noteTaken(board: Scoreboard, slot: number, word: number, now: number): void {
  const serial = board.serials[slot];
  const holds = board.holds[slot];
  if (holds === Holds.nothing) return mark(board, 'blank', serial, word, slot, now);
  if (holds === Holds.read) return mark(board, 'stale', serial, word, slot, now);
  if (holds === Holds.spare) return mark(board, 'spare', serial, word, slot, now);
  // A skipped word can turn up after all, when a pointer is reset.
  if (holds === Holds.skipped) board.counts.lost--;
  else board.unread--;
  board.holds[slot] = Holds.read;
  board.totalLatency += now - board.writtenAt[slot];
  mark(board, serial > board.newestRead ? 'in-order' : 'overtaken', serial, word, slot, now);
  board.newestRead = Math.max(board.newestRead, serial);
}
