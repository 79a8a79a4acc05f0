// The handshakes of each module: the pairings that names and behaviour together favour, and the way that each points.
import { mean } from 'd3-array';
import { memoize } from '../../../lib/memo';
import { range, sumOf } from '../../../lib/numbers';
import { groupsOf } from '../../../lib/records';
import type { Behaviour, Conduct, Handshake } from './behaviour';
import { stemKey, strobeCondition, type Lane, type Pairing } from './candidates';
import { bitsOf, type Wire } from './fingerprints';
import type { Module } from './modules';
import type { Payloads } from './payload';
import type { Survey } from './survey';
import type { Timing } from './timing';
import { sideOf } from './words';

interface TimedLane extends Lane {
  readonly timing: Timing;
}

export interface TimedPairing extends Pairing {
  readonly lanes: readonly TimedLane[];
}

/** A link as one module sees it. */
export interface Port {
  readonly module: Module;
  readonly valid: Wire;
  /** Above 0 if the module sends, and below if it receives: 1 by a hint, 2 by its name, and 3 by the dump's word. */
  readonly direction: number;
  /** Whether it seems to be among the module's own inputs and outputs, and no inner wire. */
  readonly isPin: boolean;
  readonly channel?: string;
}

/** One whose names show it to be a handshake. */
export interface NamedPort extends Port {
  readonly pairing: TimedPairing;
  readonly lane: TimedLane;

  readonly handshake: Handshake;
}

export function isNamed(port: Port): port is NamedPort {
  return 'pairing' in port;
}

const MOST_CUT_WORDS = 6;
/** Each channel of AXI, with one that must be there too. */
const AXI = new Map(Object.entries({ aw: 'w', w: 'aw', b: 'aw', ar: 'r', r: 'ar' }));
const TILELINK = ['a', 'b', 'c', 'd', 'e'];

/** As on a port that is not in use. */
export function isTiedHigh({ fingerprints, store }: Survey, { valid }: Port): boolean {
  return fingerprints.isHighFrom(bitsOf(valid), store.extent.start);
}

export function isResponse(channel: string | undefined): boolean {
  return channel === 'b' || channel === 'r' || channel === 'd';
}

function handshakeOf({ back }: Pairing, lane: TimedLane): Handshake {
  const { clock, reset } = lane.timing;
  const wires = { valid: strobeCondition(lane.valid), back: strobeCondition(lane.back) };
  return { clock: clock.condition, reset: reset?.condition, ...wires, isCredit: back.name.role === 'credit' };
}

/** The cheapest first, and then any two trade partners if that is cheaper in all. */
function match(rivals: readonly TimedPairing[], costOf: (pairing: Pairing) => number): TimedPairing[] {
  const chosen: TimedPairing[] = [];
  for (const pairing of rivals.toSorted((a, b) => costOf(a) - costOf(b)))
    if (!chosen.some(({ valid, back }) => valid === pairing.valid || back === pairing.back)) chosen.push(pairing);
  const crossing = (a: number, b: number): TimedPairing[] =>
    rivals.filter(({ valid, back }) => valid === chosen[a].valid && back === chosen[b].back);
  for (let a = 0; a < chosen.length; a++)
    for (let b = 0; b < a; b++) {
      const crossed = [...crossing(a, b), ...crossing(b, a)];
      const isCheaper = sumOf(crossed, costOf) < costOf(chosen[a]) + costOf(chosen[b]);
      if (crossed.length === 2 && isCheaper) [chosen[a], chosen[b]] = crossed;
    }
  return chosen;
}

function total(conducts: readonly Conduct[]): Conduct {
  return { trials: sumOf(conducts, ({ trials }) => trials), faults: sumOf(conducts, ({ faults }) => faults) };
}

/** Ports that differ only in their numbers are judged together, so that an idle one is paired as the busy ones are. */
export function choosePairings(
  pairings: readonly TimedPairing[],
  behaviour: Behaviour,
): { readonly chosen: TimedPairing[]; readonly refuted: Pairing[] } {
  const patternOf = ({ valid, back }: Pairing): string => `${valid.local} ${back.local}`.replace(/\d+/g, '');
  const patterns = new Map(groupsOf(pairings, patternOf).map((alike) => [patternOf(alike[0]), alike]));
  const conductsOf = (pairing: TimedPairing): Conduct[] =>
    pairing.lanes.map((lane) => behaviour.conductOf(handshakeOf(pairing, lane)));
  const conductOf = memoize((pattern: string) => total(patterns.get(pattern)?.flatMap(conductsOf) ?? []));
  const historiesOf = (pairing: TimedPairing): string[] =>
    pairing.lanes
      .map((lane) => behaviour.historyOf(handshakeOf(pairing, lane)))
      .flatMap(({ offers, answers }) => (offers ? `${offers} ${answers}` : []));
  // `valid_in` may go with `ready_in` or `ready_out`. Another module may have the same wires under plainer names.
  const isVague = ({ valid }: Pairing): boolean => valid.name.markOf === 'either';
  const plain = new Set(pairings.filter((each) => each.doubt === 0 && !isVague(each)).flatMap(historiesOf));
  const supportOf = memoize((pattern: string) => {
    const histories = patterns.get(pattern)?.filter(isVague).flatMap(historiesOf) ?? [];
    return mean(histories, (history) => Number(plain.has(history))) ?? 0;
  });
  const costOf = (pairing: Pairing): number => {
    const { trials, faults } = conductOf(patternOf(pairing));
    return pairing.doubt + faults / (faults + 3 + trials / 10) - supportOf(patternOf(pairing));
  };
  // A handshake with plain names that breaks its protocol is a finding. One with vague names is no handshake.
  const isRefuted = (pairing: Pairing): boolean => {
    if (!pairing.valid.name.isWeak && !pairing.back.name.isWeak) return false;
    const { trials, faults } = conductOf(patternOf(pairing));
    return faults > 2 + trials / 2;
  };
  const best = groupsOf(pairings, ({ valid }) => stemKey(valid)).flatMap((all) =>
    all.length > 1 ? match(all, costOf) : all,
  );
  return { chosen: best.filter((pairing) => !isRefuted(pairing)), refuted: best.filter(isRefuted) };
}

function channelsOf(pairings: readonly Pairing[], payloads: Payloads): (string | undefined)[] {
  const swapped = ({ valid: { name } }: Pairing, channel: string, words = name.stem): string[] =>
    words.map((word, at) => (at === words.lastIndexOf(name.before) ? channel : word));
  const stems = new Set(pairings.map(({ valid }) => valid.name.stem.join()));
  return pairings.map((pairing) => {
    const { before, context } = pairing.valid.name;
    const isWith = (channel?: string): boolean => channel !== undefined && stems.has(swapped(pairing, channel).join());
    const hasOpcode = (): boolean =>
      payloads.field('opcode', pairing.valid, swapped(pairing, 'a', context), 0).length > 0;
    return isWith(AXI.get(before)) || (TILELINK.includes(before) && isWith('d') && hasOpcode()) ? before : undefined;
  });
}

export function declaredDirection({ variable: { direction } }: Wire): number {
  return direction === undefined ? 0 : direction === 'output' ? 3 : -3;
}

function namedDirection({ valid: { name }, back: { name: back } }: Pairing, channel: string | undefined): number {
  if (name.mark !== 0 && (name.markOf === 'wire' || back.mark === -name.mark)) return 2 * name.mark;
  if (back.markOf === 'wire') return -2 * back.mark;
  return (isResponse(channel) ? -1 : 1) * (name.mark || sideOf(name.stem));
}

/** With words cut from its start, from its end or from both. A number alone makes another port, and no copy. */
function shorterStems(stem: readonly string[]): string[][] {
  const letters = (words: readonly string[]): number => words.filter((word) => !/\d/.test(word)).length;
  const cuts = range(Math.min(stem.length, MOST_CUT_WORDS) + 1);
  const parts = cuts.flatMap((start) => cuts.map((end) => stem.slice(start, stem.length - end)));
  const gaps = cuts.map((at) => stem.toSpliced(at, 1));
  return [...parts.filter((part) => part.length > 0), ...gaps].filter((part) => letters(part) < letters(stem));
}

/** Of names that differ only in an `in` or `out`, the pins are `tx_valid_o`, else `tx_valid`, else `tx_valid_out`. */
function pinRank({ valid: { name }, back }: Pairing): number {
  if (name.mark === 0 || name.markOf === 'port') return 1;
  return back.name.mark === name.mark ? 0 : 2;
}

/** The ports of one module. `m_axis_tvalid_reg` is no pin, since `m_axis_tvalid` is there. */
export function portsOf(pairings: readonly TimedPairing[], payloads: Payloads): NamedPort[] {
  const channels = channelsOf(pairings, payloads);
  const directions = pairings.map((pairing, index) => namedDirection(pairing, channels[index]));
  const keyOf = (index: number, stem: readonly string[]): string => `${Math.sign(directions[index])} ${stem.join()}`;
  const stems = new Set(pairings.map(({ valid }, index) => keyOf(index, valid.name.stem)));
  const ranked = new Set(pairings.map((each, index) => `${keyOf(index, each.valid.name.stem)} ${pinRank(each)}`));
  const hasDirections = pairings[0].valid.module.variables.some(({ direction }) => direction);
  return pairings.flatMap((pairing, index) => {
    const { module, local, name } = pairing.valid;
    const isOutranked = ranked.has(`${keyOf(index, name.stem)} ${pinRank(pairing) + 1}`);
    const isCopy = isOutranked || shorterStems(name.stem).some((stem) => stems.has(keyOf(index, stem)));
    const declared = declaredDirection(pairing.lanes[0].valid);
    const isPin = declared !== 0 || (directions[index] !== 0 && !isCopy && (!hasDirections || local.includes('.')));
    const shared = { module, pairing, channel: channels[index], isPin };
    return pairing.lanes.map((lane) => ({
      ...shared,
      lane,
      valid: lane.valid,
      direction: declared || directions[index],
      handshake: handshakeOf(pairing, lane),
    }));
  });
}
