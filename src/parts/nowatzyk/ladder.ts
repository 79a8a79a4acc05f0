// The recent past of a conversation between two ends, as a ladder diagram shows it.
import type { EventLog } from '../../engine/contract';
import { choice, readParam, type ParamValue } from '../../engine/params';
import type { Inspection, Status } from '../../engine/readout-types';
import { inspection, numberOf, running, section, status } from '../../engine/readouts';
import { capitalized, say, type Mention, type ThingId } from '../../engine/sentence';

export const ENDS = [0, 1] as const;
export const END_NAMES = ['A', 'B'] as const;
export const NO_PACKET = -1;

/** One transmission, from its first bit leaving to its last bit arriving. */
export interface Rung {
  readonly id: number;
  /** Which of several parallel links it is on. */
  readonly track: number;
  readonly from: number;
  readonly kind: 'packet' | 'idle' | 'control';
  readonly packet: number;
  readonly label: string;
  readonly start: number;
  arrival: number;
  fate: 'fine' | 'refused' | 'damaged' | 'lost';
  story: string;
}

/** Something that one end noticed or did. */
export interface Remark {
  readonly track: number;
  readonly end: number;
  readonly time: number;
  readonly label: string;
  readonly tone: 'warning' | 'fault';
  readonly story: string;
}

export interface Ladder {
  rungs: Rung[];
  remarks: Remark[];
  made: number;
}

/** What every stage of a link's tick is given. */
interface Step {
  readonly state: { readonly ladder: Ladder };
  readonly log?: EventLog;
}

export function createLadder(): Ladder {
  return { rungs: [], remarks: [], made: 0 };
}

export function endMention(end: number): Mention {
  return { thing: `end/${END_NAMES[end].toLowerCase()}`, text: END_NAMES[end] };
}

export function endOfThing(thing: ThingId): number | undefined {
  return ENDS.find((end) => endMention(end).thing === thing);
}

const END_PARAM = choice({ label: 'End', help: '', default: 'a', options: { a: 'A', b: 'B' } });

/** The field of an action that names an end. */
export function endField(given: ParamValue | undefined, name: string): number {
  return readParam(name, END_PARAM, given ?? END_PARAM.default) === 'a' ? 0 : 1;
}

export function addRung({ state: { ladder }, log }: Step, rung: Omit<Rung, 'id' | 'fate'>): number {
  const id = ladder.made++;
  ladder.rungs.push({ ...rung, id, fate: 'fine' });
  const { start: time, kind, story, packet } = rung;
  const place = endMention(rung.from);
  const subject = packet === NO_PACKET ? place.thing : `packet/${packet}`;
  log?.record(() => ({ time, kind, subject, place, text: [story] }));
  return id;
}

export function rungOf(ladder: Ladder, id: number): Rung | undefined {
  return ladder.rungs.findLast((rung) => rung.id === id);
}

export function settleRung(ladder: Ladder, id: number, fate: Rung['fate'], outcome: string): void {
  const rung = rungOf(ladder, id);
  if (!rung) return;
  rung.fate = fate;
  rung.story += ` ${outcome}`;
}

export function addRemark({ state: { ladder }, log }: Step, remark: Remark): void {
  ladder.remarks.push(remark);
  const place = endMention(remark.end);
  log?.record(() => ({ time: remark.time, kind: remark.label, subject: place.thing, place, text: [remark.story] }));
}

export function forgetBefore(ladder: Ladder, time: number): void {
  while (ladder.rungs.length > 0 && ladder.rungs[0].arrival < time) ladder.rungs.shift();
  while (ladder.remarks.length > 0 && ladder.remarks[0].time < time) ladder.remarks.shift();
}

/** The banner while a run goes on: the gravest remark made since `time`, or else the latest transmission. */
export function narrate({ rungs, remarks }: Ladder, time: number): Status {
  const recent = remarks.filter((remark) => remark.time >= time);
  const remark = recent.findLast(({ tone }) => tone === 'fault') ?? recent[0];
  if (remark) return status('running', remark.tone, remark.label, remark.story);
  const rung = rungs.at(-1);
  return running(capitalized(rung?.label ?? 'ready'), rung?.story ?? 'Press Play.');
}

function describeRungs(title: string, rungs: readonly Rung[]): Inspection {
  const sections = rungs.map(({ from, start, arrival, fate }, i) =>
    section(rungs.length > 1 ? `Recent try ${i + 1}` : 'On the wire', {
      Direction: say`${endMention(from)} to ${endMention(1 - from)}`,
      'First bit leaves': `tick ${start}`,
      'Last bit arrives': `tick ${arrival}`,
      Fate: fate,
    }),
  );
  return inspection('Transmission', title, rungs.at(-1)?.story ?? 'It is not on the ladder at this tick.', sections);
}

export function inspectLadder({ rungs }: Ladder, thing: ThingId): Inspection | undefined {
  const [id, packet] = [numberOf(thing, 'rung'), numberOf(thing, 'packet')];
  const shown = rungs.filter((rung) => rung.id === id || rung.packet === packet);
  if (packet !== undefined) return describeRungs(`P${packet}`, shown);
  return id === undefined ? undefined : describeRungs(shown[0]?.label ?? 'A transmission', shown);
}
