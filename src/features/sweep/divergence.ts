// The first instant at which two machines can be seen to behave differently: in an event, or in a signal that both have.
// Their states cannot be compared, since designs that differ are laid out differently from the start.
import type { Work } from '../../engine/history/replay';
import { Run } from '../../engine/history/run';
import type { Machine } from '../../engine/machine';
import type { ModelEvent } from '../../engine/readout-types';
import { capitalized, plainText, say, type Sentence, type ThingId } from '../../engine/sentence';
import { shownTime, type Signal, type TimeUnit } from '../../engine/signals';
import { formatCount, formatNumber } from '../../lib/numbers';

const KNOT_SEARCH_TICKS = 1024;
const FOLLOW_UP_INSTANTS = 500;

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
class Replay {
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

/** Its words, with its place if they do not name it. */
function accountOf({ text, place }: ModelEvent): Sentence {
  return plainText(text).toLowerCase().includes(place.text.toLowerCase())
    ? text
    : say`${capitalized(place.text)}: ${text}`;
}

/** Two events match if they are about the same things, or if they read alike. */
function unmatched(events: readonly ModelEvent[], others: readonly ModelEvent[]): ModelEvent[] {
  const known = new Set(others.map(signatureOf));
  const strays = events.filter((event) => !known.has(signatureOf(event)));
  const told = new Set(strays.length > 0 ? others.map((event) => plainText(accountOf(event))) : []);
  return strays.filter((event) => !told.has(plainText(accountOf(event))));
}

function eventDifference(events: Both<ModelEvent[]>): Omit<Divergence, 'time'> | undefined {
  const strays = both(events, (own, side) => unmatched(own, events[1 - side]));
  const first = strays.flat().at(0);
  if (!first) return undefined;
  const accounts = both(strays, (own) => {
    const event = own.find(({ subject }) => subject === first.subject);
    return event ? accountOf(event) : say`Only on the other side: ${accountOf(first)}`;
  });
  return { accounts, subject: first.subject };
}

/** Two values that differ, with as many digits as it takes to show that. */
function valuesInWords(signals: Both<Signal>, values: Both<number>): Both<string> {
  let words = both(
    values,
    (value, side) => signals[side].states?.[value] ?? (Number.isNaN(value) ? 'idle' : formatNumber(value)),
  );
  for (let digits = 5; words[0] === words[1]; digits++) words = both(values, (value) => value.toPrecision(digits));
  return words;
}

function signalDifference(signals: Both<Signal>, values: Both<number>): Both<Sentence> {
  return both(valuesInWords(signals, values), (value, side) => {
    const { name, thing } = signals[side];
    return say`${thing === undefined ? name : { thing, text: name }} is ${value}.`;
  });
}

/** A signal names no packet, and a total no place, so the first event that differs after it is told too. */
function* followUp(replays: Both<Replay>, unit: TimeUnit | undefined): Work<Omit<Divergence, 'time'> | undefined> {
  for (let instant = 0; instant < FOLLOW_UP_INSTANTS; instant++, yield) {
    const next = both(replays, ({ nextTime }) => nextTime);
    if (next.includes(Infinity)) return undefined;
    const time = Math.min(...next);
    const found = eventDifference(both(replays, (replay) => replay.eventsAt(time)));
    if (!found) continue;
    const moment = unit === 'ps' ? `${formatCount(shownTime(time, unit))} ns` : `tick ${formatCount(time)}`;
    return {
      ...found,
      accounts: both(found.accounts, (account) => say` An event first differs at ${moment}. ${account}`),
    };
  }
  return undefined;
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
  const [a, b] = both(machines, (machine, side) => new Replay(machine, signals[side]));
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
    const accounts = signalDifference([signals[0][i], signals[1][i]], [a.values[i], b.values[i]]);
    const later = yield* followUp([a, b], machines[0].model.timeUnit);
    return {
      time,
      accounts: both(accounts, (account, side) => [...account, ...(later?.accounts[side] ?? [])]),
      subject: signals[0][i].thing ?? later?.subject,
    };
  }
}
