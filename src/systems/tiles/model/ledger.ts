// Who caused whom, for the latest messages. It is a ring, so its size is fixed; no task reads it.
import { WAITING } from './tasks';

const SERIAL = 0;
const TASK = 1;
const PARENT = 2;
const INDEX = 3;
const COUNT = 4;
const SOURCE = 5;
const TILE = 6;
const SENT_AT = 7;
const RAN_AT = 8;
const ENDED_AT = 9;
const OUTCOME = 10;
const MET = 11;
const RAN_AS = 12;
const ENTRY_SIZE = 13;

const FEWEST_ENTRIES = 2 ** 11;
const MOST_ENTRIES = 2 ** 16;

export interface Ledger {
  readonly words: Int32Array;
  readonly values: Float64Array;
  /** Messages are numbered from 1. */
  latest: number;
}

export interface Entry {
  readonly serial: number;
  /** The task that it was sent to invoke, and the one that it did. They differ if it was captured. */
  readonly task: number;
  readonly ranAs: number;
  /** The message whose task sent it, or 0. */
  readonly parent: number;
  readonly index: number;
  readonly count: number;
  readonly value: number;
  readonly source: number;
  /** Where it ran, or else where it is bound. */
  readonly tile: number;
  readonly sentAt: number;
  readonly ranAt: number;
  readonly endedAt: number;
  readonly outcome: number;
  /** The update that filtered it, or with which it was coalesced, or 0. */
  readonly met: number;
}

export function createLedger(edges: number): Ledger {
  let entries = FEWEST_ENTRIES;
  while (entries < 4 * edges && entries < MOST_ENTRIES) entries *= 2;
  return { words: new Int32Array(entries * ENTRY_SIZE), values: new Float64Array(entries), latest: 0 };
}

/** Returns the new message's number. */
export function noteSent(
  ledger: Ledger,
  task: number,
  parent: number,
  index: number,
  count: number,
  value: number,
  source: number,
  tile: number,
  time: number,
): number {
  const { words, values } = ledger;
  const serial = ++ledger.latest;
  const at = (serial & (values.length - 1)) * ENTRY_SIZE;
  values[serial & (values.length - 1)] = value;
  words[at + SERIAL] = serial;
  words[at + TASK] = words[at + RAN_AS] = task;
  words[at + PARENT] = parent;
  words[at + INDEX] = index;
  words[at + COUNT] = count;
  words[at + SOURCE] = source;
  words[at + TILE] = tile;
  words[at + SENT_AT] = time;
  words[at + OUTCOME] = WAITING;
  words[at + MET] = 0;
  return serial;
}

export function noteRun(
  { words, values }: Ledger,
  serial: number,
  task: number,
  tile: number,
  from: number,
  to: number,
  outcome: number,
  met: number,
): void {
  const at = (serial & (values.length - 1)) * ENTRY_SIZE;
  if (words[at + SERIAL] !== serial) return;
  // A T1 that resumes keeps its first start.
  if (words[at + OUTCOME] === WAITING) words[at + RAN_AT] = from;
  words[at + RAN_AS] = task;
  words[at + TILE] = tile;
  words[at + ENDED_AT] = to;
  words[at + OUTCOME] = outcome;
  words[at + MET] = met;
}

export function oldestIn({ values, latest }: Ledger): number {
  return Math.max(1, latest - values.length + 1);
}

/** Undefined for a message not yet sent, or forgotten. */
export function entryOf(ledger: Ledger, serial: number): Entry | undefined {
  if (serial < oldestIn(ledger) || serial > ledger.latest) return undefined;
  const { words, values } = ledger;
  const place = serial & (values.length - 1);
  const word = (field: number): number => words[place * ENTRY_SIZE + field];
  return {
    serial,
    task: word(TASK),
    ranAs: word(RAN_AS),
    parent: word(PARENT),
    index: word(INDEX),
    count: word(COUNT),
    value: values[place],
    source: word(SOURCE),
    tile: word(TILE),
    sentAt: word(SENT_AT),
    ranAt: word(RAN_AT),
    endedAt: word(ENDED_AT),
    outcome: word(OUTCOME),
    met: word(MET),
  };
}

/** The entries after `serial` that pass the test, oldest first. */
export function* entriesAfter(
  ledger: Ledger,
  serial: number,
  test: (task: number, index: number, parent: number) => boolean,
): Generator<Entry> {
  const { words, values } = ledger;
  for (let next = Math.max(serial + 1, oldestIn(ledger)); next <= ledger.latest; next++) {
    const at = (next & (values.length - 1)) * ENTRY_SIZE;
    if (test(words[at + TASK], words[at + INDEX], words[at + PARENT])) yield entryOf(ledger, next) as Entry;
  }
}
