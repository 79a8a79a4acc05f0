// Signals whose names differ only in their numbers, such as `router/*.flits`. They are found without a system's help.
import type { Work } from '../history/replay';
import type { Run } from '../history/run';
import type { Inspection } from '../readout-types';
import type { Sentence, ThingId } from '../sentence';
import { describeSignal, type Signal, type SignalInfo, type SignalSource } from '../signals';
import type { Model } from '../system';

export const MOST_MEMBERS = 4096;
/** Numbers may be missing, as the links at a mesh's edge are. So many misses in a row end the search. */
const LONGEST_GAP = 64;
const LONGEST_INNER_GAP = 4;
/** A kind that still answers at this number, as packets do, has no fixed members. */
const ABSURD = '99999999';
const SCOUTED_TICKS = 200;
const SCOUTED_EVENTS = 200;
const MOST_KINDS = 200;
const USUAL_THINGS = ['node/0', 'channel/0', 'router/0', 'link/0'];
const NUMBER = /\d+/g;

/** Stars stand for the numbers in a thing's path. A number in the signal's own word, as in `.copy2`, stays. */
function patternOf(name: string): string {
  const dot = name.lastIndexOf('.');
  return dot < 0 ? name.replace(NUMBER, '*') : name.slice(0, dot).replace(NUMBER, '*') + name.slice(dot);
}

function matches(pattern: string, name: string): boolean {
  const fixed = pattern.split('*');
  let at = 0;
  for (const [i, part] of fixed.entries()) {
    if (!name.startsWith(part, at)) return false;
    at += part.length;
    const digits = i < fixed.length - 1 ? (/^\d+/.exec(name.slice(at))?.[0].length ?? NaN) : 0;
    at += digits;
  }
  return at === name.length;
}

/** Tries numbers for each star in turn, the last one fastest. */
function probe(source: SignalSource, pattern: string, found: Signal[], gap: number): void {
  if (!pattern.includes('*')) {
    const offered = source.signalsOf?.(pattern.replace(/\.[^.]*$/, '')) ?? [];
    return void found.push(...offered.filter(({ name }) => name === pattern));
  }
  for (let number = 0, misses = 0; misses < gap && found.length <= MOST_MEMBERS; number++) {
    const before = found.length;
    probe(source, pattern.replace('*', String(number)), found, LONGEST_INNER_GAP);
    misses = found.length > before ? 0 : misses + 1;
  }
}

/** The signals that a name with stars stands for: one more than `MOST_MEMBERS` at most, so that a cut can be told. */
export function membersOf(source: SignalSource, pattern: string): Signal[] {
  const listed = source.signals.filter(({ name }) => matches(pattern, name));
  if (listed.length > 0) return listed.slice(0, MOST_MEMBERS + 1);
  const found: Signal[] = [];
  if (pattern.split('*').length <= 4) probe(source, pattern, found, LONGEST_GAP);
  return found;
}

function thingsIn(sentence: Sentence): ThingId[] {
  return sentence.flatMap((part) => (typeof part === 'string' ? [] : part.thing));
}

function mentionedBy({ explanation, sections }: Inspection): ThingId[] {
  return [explanation, ...sections.flatMap(({ fields }) => fields.map(({ value }) => value))].flatMap(thingsIn);
}

/** One thing of each kind that the first events name, or that can be reached from those by the inspector's links. */
function* exampleThings(model: Model, run: Run): Work<ThingId[]> {
  const examples = new Map<string, ThingId>();
  const note = (thing: ThingId): void => {
    const kind = thing.replace(NUMBER, '*');
    if (examples.size < MOST_KINDS && !examples.has(kind)) examples.set(kind, thing);
  };
  let events = 0;
  while (run.tick < SCOUTED_TICKS && events < SCOUTED_EVENTS && !run.finished) {
    run.advanceTo(run.tick + 1, {
      record(describe) {
        if (events++ >= SCOUTED_EVENTS) return;
        const { subject, place, text } = describe();
        [place.thing, subject, ...thingsIn(text)].forEach(note);
      },
    });
    yield;
  }
  for (const thing of USUAL_THINGS) if (model.signalsOf?.(thing).length) note(thing);
  for (const thing of examples.values()) {
    const inspection = model.inspect(run.state, thing);
    if (inspection) mentionedBy(inspection).forEach(note);
  }
  return [...examples.values()];
}

/** Each as its first member describes itself, under a name with stars. */
export function groupsOfThing(source: SignalSource, thing: ThingId): SignalInfo[] {
  const isEndless = [thing.replace(NUMBER, ABSURD), thing.replace(/\d+(?=\D*$)/, ABSURD)].some(
    (far) => source.signalsOf?.(far).length,
  );
  // A thing may also offer others' signals, as a gate offers its nets.
  const own = isEndless ? [] : (source.signalsOf?.(thing) ?? []).filter(({ name }) => name.startsWith(`${thing}.`));
  return own.map((signal) => ({ ...describeSignal(signal), name: patternOf(signal.name) }));
}

/** `run` stands at its start, and is moved. */
export function* findGroups(model: Model, run: Run): Work<SignalInfo[]> {
  const sizes = new Map<string, number>();
  for (const { name } of model.signals) sizes.set(patternOf(name), (sizes.get(patternOf(name)) ?? 0) + 1);
  const listed = model.signals.map((signal) => ({ ...describeSignal(signal), name: patternOf(signal.name) }));
  const things = model.signalsOf ? yield* exampleThings(model, run) : [];
  const all = [
    ...things.flatMap((thing) => groupsOfThing(model, thing)),
    ...listed.filter(({ name }) => (sizes.get(name) ?? 0) > 1),
  ];
  return all.filter(({ name }, i) => all.findIndex((other) => other.name === name) === i);
}
