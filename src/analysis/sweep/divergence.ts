// The first instant at which two machines can be seen to behave differently: in an event, or in a signal that both have.
// Their states cannot be compared, since designs that differ are laid out differently from the start.
import { formatNumber } from '../../engine/limits';
import type { Machine } from '../../engine/machine';
import type { ModelEvent } from '../../engine/readings';
import type { Work } from '../../engine/replay';
import { Run } from '../../engine/run';
import { say, type Sentence, type ThingId } from '../../engine/sentence';
import type { Signal } from '../../engine/signals';

const KNOT_SEARCH_TICKS = 1024;

export type Both<Value> = readonly [Value, Value];

export interface Divergence {
  readonly time: number;
  /** What each side does then. */
  readonly accounts: Both<Sentence>;
  readonly subject?: ThingId;
}

export function both<Value, Result>([a, b]: Both<Value>, make: (value: Value, side: 0 | 1) => Result): Both<Result> {
  return [make(a, 0), make(b, 1)];
}

/** Runs one tick ahead of what it has told, since only a tick shows when the next instant is. */
class Witness {
  values: number[];
  private readonly run: Run;
  private coming: ModelEvent[] | undefined;

  constructor(
    { model, scenario }: Machine,
    private readonly signals: readonly Signal[],
  ) {
    this.run = new Run(model, scenario);
    this.values = this.read();
    this.tickAhead();
  }

  /** Infinity once the run is over. */
  get nextTime(): number {
    return this.coming ? this.run.time : Infinity;
  }

  eventsAt(time: number): ModelEvent[] {
    let events: ModelEvent[] = [];
    while (this.coming && this.run.time <= time) {
      events = events.concat(this.coming);
      this.values = this.read();
      this.tickAhead();
    }
    return events;
  }

  private read(): number[] {
    return this.signals.map((signal) => signal.read(this.run.state));
  }

  private tickAhead(): void {
    const { run } = this;
    const isOver = run.finished || (run.tick % KNOT_SEARCH_TICKS === KNOT_SEARCH_TICKS - 1 && run.findKnot());
    const heard: (() => ModelEvent)[] = [];
    if (!isOver) run.advanceTo(run.tick + 1, { record: (describe) => heard.push(describe) });
    this.coming = isOver ? undefined : heard.map((describe) => describe());
  }
}

/** The things of an event and not its words, which may depend on the design. */
function signatureOf({ kind, subject, place, text }: ModelEvent): string {
  return [kind, subject, place.thing, ...text.flatMap((part) => (typeof part === 'string' ? [] : part.thing))].join(
    ' ',
  );
}

function unmatched(events: readonly ModelEvent[], others: readonly ModelEvent[]): ModelEvent[] {
  const known = new Set(others.map(signatureOf));
  return events.filter((event) => !known.has(signatureOf(event)));
}

function eventDifference(events: Both<ModelEvent[]>): Omit<Divergence, 'time'> | undefined {
  const strays = both(events, (own, side) => unmatched(own, events[1 - side]));
  const subject = strays.flat().at(0)?.subject;
  if (subject === undefined) return undefined;
  const accounts = both(
    strays,
    (own) => own.find((event) => event.subject === subject)?.text ?? say`That does not happen here.`,
  );
  return { accounts, subject };
}

function signalAccount({ name, states }: Signal, value: number): Sentence {
  return say`${name} is ${states?.[value] ?? (Number.isNaN(value) ? 'idle' : formatNumber(value))}.`;
}

/** Yields after each instant, and tells `onTime` of it. Undefined if both end alike. */
export function* findDivergence(
  machines: Both<Machine>,
  onTime: (time: number) => void = () => {},
): Work<Divergence | undefined> {
  const names = machines[0].model.signals
    .filter(({ name, kind }) => kind !== 'clock' && machines[1].model.signals.some((other) => other.name === name))
    .map(({ name }) => name);
  const signals = both(machines, ({ model }) =>
    names.flatMap((name) => model.signals.find((one) => one.name === name) ?? []),
  );
  const [a, b] = both(machines, (machine, side) => new Witness(machine, signals[side]));
  const differs = (i: number): boolean => a.values[i] !== b.values[i] && !Object.is(a.values[i], b.values[i]);
  // A signal that differs before anything has happened tells of the design, and not of what it does.
  const watched = names.map((_, i) => i).filter((i) => !differs(i));
  for (let time = 0; ; yield) {
    const areOver = both([a, b], ({ nextTime }) => nextTime === Infinity);
    if (areOver[0] && areOver[1]) return undefined;
    if (areOver[0] || areOver[1])
      return { time, accounts: both(areOver, (isOver) => [isOver ? 'The run ends.' : 'The run goes on.']) };
    onTime((time = Math.min(a.nextTime, b.nextTime)));
    const inEvents = eventDifference([a.eventsAt(time), b.eventsAt(time)]);
    if (inEvents) return { time, ...inEvents };
    const i = watched.find(differs);
    if (i === undefined) continue;
    const accounts = both([a, b], ({ values }, side) => signalAccount(signals[side][i], values[i]));
    return { time, accounts, subject: signals[0][i].thing };
  }
}
