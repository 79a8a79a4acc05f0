// What a core tells: its names, events, inspection, signals, frame and audit.
import type { EventLog } from '../../../engine/contract';
import type { Inspection } from '../../../engine/readout-types';
import {
  field,
  inspection,
  listOrNone,
  logEvent,
  numberOf,
  percent,
  ratio,
  section,
  signal,
  signalsUnder,
  signalsWith,
  stateBus,
} from '../../../engine/readouts';
import {
  capitalized,
  listOf,
  opening,
  plural,
  say,
  type Mention,
  type Sentence,
  type ThingId,
} from '../../../engine/sentence';
import type { Signal } from '../../../engine/signals';
import { pick } from '../../../lib/records';
import { auditTags, cacheMention, inspectTags } from '../cache/readings';
import { hexAddress } from '../dram/address-map';
import {
  CHASING,
  HELD,
  MSHRS_FULL,
  NO_LOAD,
  NO_MISS,
  STALLS,
  SUSPENDED,
  WINDOW_FULL,
  WRITING_BACK,
  type Core,
  type CoreSpec,
  type Miss,
} from './state';

export type CoreFrame = Readonly<
  Pick<Core, 'now' | 'inserted' | 'retired' | 'offered' | 'quota' | 'stall'> & {
    misses: readonly Miss[];
    /** In the order of `STALLS`. */
    cycles: readonly number[];
    l1Hits: number;
    l1Misses: number;
    writeBacks: number;
  }
>;

/** From the machine around the core: where the miss of an MSHR is, and what it waits for. */
export type Whereabouts = (mshr: number) => Sentence;

export function coreMention({ path, name, identity }: CoreSpec): Mention {
  return { thing: path, text: name, identity };
}

export function missMention({ path, identity }: CoreSpec, { serial, isWrite }: Miss): Mention {
  return { thing: `${path}/miss/${serial}`, text: `${isWrite ? 'store' : 'load'} ${serial}`, identity };
}

/** The serial number, if the thing is one of this core's misses. */
export function missNumber({ path }: CoreSpec, id: ThingId | undefined): number | undefined {
  return numberOf(id, `${path}/miss`);
}

export function missAge(core: Core, serial: number): 'unborn' | 'travelling' | 'arrived' {
  if (serial >= core.missCount) return 'unborn';
  return core.misses.some((miss) => miss.serial === serial) ? 'travelling' : 'arrived';
}

export function logMiss(spec: CoreSpec, core: Core, miss: Miss, log: EventLog): void {
  const [who, place] = [missMention(spec, miss), coreMention(spec)];
  const what = `of ${hexAddress(miss.address)} ${miss.isUncached ? 'is uncached, and leaves' : 'misses the L1 of'}`;
  logEvent(log, core.now, 'miss', who, place, () => say`${who} ${what} ${place}.`);
}

export function logAnswer(spec: CoreSpec, core: Core, miss: Miss, log: EventLog): void {
  const [who, place, took] = [missMention(spec, miss), coreMention(spec), core.now - miss.missedAt];
  logEvent(log, core.now, 'fill', who, place, () => say`${who} is back at ${place} after ${plural(took, 'cycle')}.`);
}

function pending(spec: CoreSpec, { misses }: Core): Mention[] {
  const live = misses.filter(({ serial }) => serial !== NO_MISS).sort((a, b) => a.serial - b.serial);
  return live.map((miss) => missMention(spec, miss));
}

function explainCore(spec: CoreSpec, core: Core, whereabouts?: Whereabouts): Sentence {
  const { misses, stall, offered, lastLoad, oldestLoad } = core;
  const head = oldestLoad === NO_LOAD ? undefined : misses.find(({ firstLoad }) => firstLoad === oldestLoad);
  if (stall === WINDOW_FULL && head)
    return say`Its window is full, and nothing retires until ${missMention(spec, head)} is back.`;
  if (stall === MSHRS_FULL && core.inFlight > 0)
    return say`It may have ${core.quota} misses in flight, and waits for one of ${listOf(pending(spec, core), 'or')}.`;
  if (stall === CHASING && lastLoad !== NO_MISS)
    return say`Its next address is in the data of ${missMention(spec, misses[lastLoad])}.`;
  if (stall === HELD && offered !== NO_MISS)
    return say`It stops until ${missMention(spec, misses[offered])} may leave. ${whereabouts?.(offered) ?? ''}`;
  if (stall === WRITING_BACK) return say`It stops until some of its dirty lines have been taken.`;
  if (stall === SUSPENDED) return say`Other software has the core for now.`;
  return say`It runs, up to ${plural(spec.width, 'instruction')} a cycle.`;
}

function inspectMiss(spec: CoreSpec, core: Core, serial: number, whereabouts?: Whereabouts): Inspection {
  const context = capitalized(spec.name);
  const mshr = core.misses.findIndex((miss) => miss.serial === serial);
  if (mshr < 0) {
    const explanation = serial < core.missCount ? 'It has been answered.' : 'It has not happened yet.';
    return inspection(context, say`Miss ${serial}`, explanation);
  }
  const miss = core.misses[mshr];
  const who = missMention(spec, miss);
  const blocks = miss.firstLoad !== NO_LOAD && miss.firstLoad === core.retired;
  const fields = [
    field('Address', `${hexAddress(miss.address)}${miss.isUncached ? ', uncached' : ''}`),
    field('MSHR', mshr),
    field('Waited', plural(core.now - miss.missedAt, 'cycle')),
    field('Stops retirement', blocks ? 'yes' : 'no', 'Whether it is the oldest instruction in the window.'),
  ];
  const explanation = whereabouts?.(mshr) ?? (mshr === core.offered ? 'It waits to leave.' : 'It is on its way.');
  return inspection(context, opening(who), explanation, [section('Miss', fields)]);
}

/** Undefined if the thing is not this core, its L1 or one of its misses. */
export function inspectCore(
  spec: CoreSpec,
  core: Core,
  id: ThingId,
  whereabouts?: Whereabouts,
): Inspection | undefined {
  if (id === spec.l1.path) return inspectTags(spec.l1, core.l1);
  const serial = missNumber(spec, id);
  if (serial !== undefined) return inspectMiss(spec, core, serial, whereabouts);
  if (id !== spec.path) return undefined;
  const progress = [
    field('Retired', plural(core.retired, 'instruction')),
    field('IPC', ratio(core.retired, core.now), 'Instructions retired per cycle.'),
    field('Window', `${core.inserted - core.retired} of ${spec.window}`),
    field('In flight', listOrNone(pending(spec, core), 8)),
    field('Mean miss', plural(Math.round(core.missCycles / Math.max(1, core.answered)), 'cycle')),
    field('Cache', cacheMention(spec.l1)),
  ];
  const cycles = STALLS.map((stall, index) => field(capitalized(stall), percent(core.cycles[index], core.now)));
  return inspection('Core', opening(coreMention(spec)), explainCore(spec, core, whereabouts), [
    section('Progress', progress),
    section('Every cycle so far', cycles),
  ]);
}

export function coreSignals<State>(spec: CoreSpec, coreIn: (state: State) => Core): Signal<State>[] {
  const signals = signalsWith<Core>({ thing: spec.path, identity: spec.identity }, [
    stateBus('stall', STALLS, 'Why no instruction entered the window.', (core) => core.stall),
    signal('retired', 'Instructions retired so far.', (core) => core.retired),
    signal('window', 'Instructions in the window.', (core) => core.inserted - core.retired),
    signal('inFlight', 'MSHRs in use.', (core) => core.inFlight),
    signal('misses', 'Misses so far.', (core) => core.missCount),
  ]);
  return signalsUnder(spec.path, signals, coreIn);
}

export function coreFrame(core: Core): CoreFrame {
  const { l1 } = core;
  return {
    ...pick(core, ['now', 'inserted', 'retired', 'offered', 'quota', 'stall']),
    misses: core.misses.map((miss) => ({ ...miss })),
    cycles: [...core.cycles],
    l1Hits: l1.hits[0],
    l1Misses: l1.misses[0],
    writeBacks: core.writeBacks.length,
  };
}

export function auditCore(spec: CoreSpec, core: Core): string[] {
  const name = capitalized(spec.name);
  const live = core.misses.filter(({ serial }) => serial !== NO_MISS);
  return [
    (live.length !== core.inFlight || core.missCount !== core.answered + live.length) &&
      `${name} lost or doubled a miss.`,
    core.inserted - core.retired > spec.window && `${name} holds more than its window.`,
    live.some(({ firstLoad }) => firstLoad < core.retired) && `${name} retired a load without its data.`,
    ...auditTags(spec.l1, core.l1),
  ].filter((problem) => problem !== false);
}
