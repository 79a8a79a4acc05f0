// Broken handshakes. All times here are cycles.
import type { Field } from '../dump/history';
import type { SignalStore } from '../dump/signal-store';
import type { ResolvedLink } from '../map/link-map';
import type { CreditCount } from './credits';
import { readField } from './field-values';
import { firstAbove, type Sampled } from './sampling';
import { both, holdsAt, ticksIn, type Spans } from './spans';
import type { BreachKind } from './traffic';

/** A link's control signals, outside reset. */
interface Controls {
  readonly valid: Sampled;
  readonly ready: Sampled;
  readonly credit?: Sampled;
  readonly last?: Sampled;
  /** Valid without ready. */
  readonly refused: Spans;
  readonly running: Spans;
  readonly resets: Spans;
  readonly restarts: Int32Array;
  readonly counted?: CreditCount;
}

interface Breaches {
  readonly kind: BreachKind;
  readonly signal: string;
  readonly cycles: ArrayLike<number>;
}

/** Whether a flit that was refused in the cycle before must be on offer in this one. */
function mustHold({ refused, running, restarts }: Controls, cycle: number): boolean {
  return holdsAt(refused, cycle - 1) && holdsAt(running, cycle) && !restarts.includes(cycle);
}

function drops(controls: Controls): Int32Array {
  const { refused, valid } = controls;
  return refused.filter((cycle, at) => at % 2 === 1 && !holdsAt(valid.holds, cycle) && mustHold(controls, cycle));
}

/** The cycles just after a refusal in which one of a field's signals has changed, though perhaps in other bits. */
function suspects(store: SignalStore, field: Field, edges: Float64Array, refused: Spans): Int32Array {
  const cycles = new Set<number>();
  for (const signal of new Set(field.map((bits) => bits.signal))) {
    const { times } = store.get(signal);
    for (let change = 0, cycle = 0, passed = 0; change < times.length && passed < refused.length; change++) {
      cycle = firstAbove(edges, times[change], cycle);
      while (passed < refused.length && refused[passed] < cycle) passed++;
      if (passed % 2 === 1 && cycle < edges.length) cycles.add(cycle);
    }
  }
  return Int32Array.from(cycles).sort();
}

function changes(store: SignalStore, field: Field, edges: Float64Array, controls: Controls): Int32Array {
  const cycles = suspects(store, field, edges, controls.refused);
  const [before, after] = [1, 0].map((back) =>
    readField(
      store,
      field,
      Float64Array.from(cycles).map((cycle) => edges[cycle - back]),
    ),
  );
  const differs = (at: number): boolean => {
    for (let word = at * after.stride; word < (at + 1) * after.stride; word++)
      if (before.words[word] !== after.words[word]) return true;
    return false;
  };
  return cycles.filter((cycle, at) => differs(at) && holdsAt(controls.valid.holds, cycle) && mustHold(controls, cycle));
}

/** Until its first reset, or with none until its first value, a design is expected to be unknown. */
function unknowns(unknown: Spans, { resets }: Controls): Int32Array {
  const settled = resets.at(0) ?? (unknown.at(0) === 0 ? unknown[1] : 0);
  return ticksIn(unknown).filter((cycle) => cycle >= settled);
}

export function breachesOf(
  store: SignalStore,
  { stated, data, destination, last }: ResolvedLink,
  edges: Float64Array,
  controls: Controls,
): Breaches[] {
  const { valid, counted } = controls;
  const found: Breaches[] = [];
  const add = (kind: BreachKind, signal: string | readonly string[] | undefined, cycles?: ArrayLike<number>): void => {
    if (signal && cycles?.length) found.push({ kind, signal: [signal].flat().join(', '), cycles });
  };
  add('valid-dropped', stated.valid, drops(controls));
  const held = [
    [stated.data, data],
    [stated.destination, destination],
    [stated.last, last?.flatMap(({ field }) => field)],
  ] as const;
  for (const [name, field] of held)
    if (name && field) add('data-changed', name, changes(store, field, edges, controls));
  add('credit-overdrawn', stated.valid, counted?.overdrawn);
  add('credit-not-owed', stated.credit, counted?.notOwed);
  add('unknown-control', stated.valid, unknowns(valid.unknown, controls));
  add('unknown-control', stated.ready, unknowns(controls.ready.unknown, controls));
  add('unknown-control', stated.credit, controls.credit && unknowns(controls.credit.unknown, controls));
  add('unknown-control', stated.last, controls.last && ticksIn(both(controls.last.unknown, valid.holds)));
  return found.sort((a, b) => a.cycles[0] - b.cycles[0]);
}
