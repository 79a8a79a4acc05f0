// The inspector's pages for a clock domain and the things in it.
import type { Inspection, Section } from '../../../../engine/readout-types';
import { field, inspection, section } from '../../../../engine/readouts';
import { capitalized, opening, plural, say, type Sentence } from '../../../../engine/sentence';
import { countBits } from '../../../../lib/bits';
import { formatNumber } from '../../../../lib/numbers';
import { changedBits, NEVER } from '../crossing';
import { flagMask, flagOf, seenCode, slotOf, type Fifo } from '../fifo';
import { toGray } from '../gray';
import { decode, encode, nanoseconds, OTHER, type FifoSpec, type SideName } from '../spec';
import { believedHeld, seenCount } from './frame';
import { binary, CLIENT, FLAG, megahertz, namesOf } from './names';
import { changeRate, formatMtbf, mtbfExponent, timeToSettle } from './reliability';

export function page(context: string, title: string, explanation: Sentence, ...sections: Section[]): Inspection {
  return inspection(context, capitalized(title.replace(/^the /, '')), explanation, sections);
}

function domain(side: SideName): string {
  return `${capitalized(side)} domain`;
}

/** What the latest move of a pointer means for the side that samples it. */
export function explainMove(spec: FifoSpec, fifo: Fifo, side: SideName): Sentence {
  const { pointer } = fifo[side];
  const bits = countBits(changedBits(spec, pointer));
  const sampler = CLIENT[OTHER[side]];
  const move = say`${opening(namesOf(spec).pointer(side))} went from ${pointer.previous} to ${pointer.count}.`;
  if (bits === 0) return move;
  if (spec.encoderSkew > 0 && (pointer.previous ^ pointer.count) > 1)
    return say`${move} Several bits of its counter changed, so the encoder's outputs may glitch.`;
  if (bits > 1) return say`${move} ${bits} bits changed, so the ${sampler} could sample any of ${1 << bits} values.`;
  return say`${move} Only one bit changed, so the ${sampler} can only sample ${pointer.previous} or ${pointer.count}.`;
}

function reliability(spec: FifoSpec, fifo: Fifo, side: SideName): Section {
  const heading = 'Mean time between failures';
  const formula = field('MTBF', 'e^(t/τ) / (W · f · r)', 'A failure is a bit that reaches the flag logic unsettled.');
  if (spec.window === 0) return section(heading, [formula, field('Window W', '0: metastability is off')]);
  const exponent = mtbfExponent(spec, fifo, side);
  const { metastableBits, failures } = fifo[side].synchronizer;
  const failed = failures > 0 ? `${failures}, one per ${nanoseconds(Math.round(fifo.now / failures))}` : 0;
  return section(heading, [
    formula,
    field('Time to settle t', nanoseconds(timeToSettle(spec, side)), 'One period for each flip-flop after the first.'),
    field('Settling constant τ', nanoseconds(spec.settling)),
    field('Window W', nanoseconds(spec.window)),
    field('Clock f', megahertz(spec.periods[side])),
    field('Bit changes r', `${formatNumber(changeRate(fifo, side) / 1e6)} per µs`, 'As measured in this run.'),
    field('By the formula', exponent === undefined ? 'no change yet' : formatMtbf(exponent)),
    field('Bits caught changing', metastableBits),
    field('Failures in this run', failed),
  ]);
}

export function inspectClock(spec: FifoSpec, fifo: Fifo, side: SideName): Inspection {
  const names = namesOf(spec);
  const { edgeAt, refusals } = fifo[side];
  const moves = say`${names.pointer(side)} moves if it is enabled and ${names.flag(side)} is 0`;
  const samples = say`this side samples ${names.wires(OTHER[side])}`;
  const explanation = say`On each rising edge, ${moves}, and ${samples}. It knows nothing of ${names.clock(OTHER[side])}.`;
  const fields = [
    field('Frequency', megahertz(spec.periods[side])),
    field('Period', nanoseconds(spec.periods[side])),
    field('Latest edge', edgeAt === NEVER ? 'none yet' : nanoseconds(edgeAt)),
    field('Refused', refusals, `Edges at which the ${CLIENT[side]} was ready but ${FLAG[side]} was 1.`),
  ];
  return page(domain(side), `${side} clock`, explanation, section('Clock', fields));
}

export function inspectPointer(spec: FifoSpec, fifo: Fifo, side: SideName): Inspection {
  const names = namesOf(spec);
  const { count, movedAt } = fifo[side].pointer;
  const other = OTHER[side];
  const code = encode(spec, count);
  const reached = fifo[other].synchronizer.stages.findLastIndex((stage) => stage.code === code);
  const edges = spec.stages - 1 - reached;
  const news =
    edges <= 0
      ? say`The ${CLIENT[other]} has this value.`
      : say`The ${CLIENT[other]} can learn this value ${{ ...names.stage(other, spec.stages - 1), text: `${plural(edges, `${other} edge`)} from now` }}.`;
  const move = movedAt === NEVER ? [] : say` ${explainMove(spec, fifo, side)}`;
  const explanation = say`It counts ${side}s. Its top bit tells a full ring from an empty one. ${news}${move}`;
  const fields = [
    field('Count', { ...names.count(count), text: String(count) }, `It wraps at ${2 * spec.depth}, after two laps.`),
    field('Binary', binary(spec, count)),
    field('Gray', binary(spec, toGray(count))),
    field('Next slot', names.slot(slotOf(spec, count))),
  ];
  return page(domain(side), `${side} pointer`, explanation, section('Value', fields));
}

export function inspectWires(spec: FifoSpec, fifo: Fifo, side: SideName): Inspection {
  const names = namesOf(spec);
  const { wireDelays, encoderDelays } = fifo[side].pointer;
  const other = OTHER[side];
  const end = spec.stages === 0 ? say`${names.flag(other)}, with no flip-flop between` : names.stage(other, 0);
  const skew =
    spec.skew > 0
      ? 'Each has its own delay, so an edge can catch some bits of a change and miss the others.'
      : 'They have no skew: all bits arrive together.';
  const delays = (heading: string, times: readonly number[]): Section =>
    section(heading, times.map((time, bit) => field(`Bit ${bit}`, nanoseconds(time))).reverse());
  const sections = [
    spec.skew > 0 && delays('Wire delay', wireDelays),
    spec.encoderSkew > 0 && delays('From the counter to the encoder', encoderDelays),
    reliability(spec, fifo, other),
  ].filter((each) => each !== false);
  const explanation = say`They carry ${names.pointer(side)} to ${end}. ${skew}`;
  return page('Between the domains', names.wires(side).text, explanation, ...sections);
}

export function inspectStage(spec: FifoSpec, fifo: Fifo, side: SideName, index: number): Inspection {
  const names = namesOf(spec);
  const { stages, falseSamples } = fifo[side].synchronizer;
  const { code, unsettled, isFalse } = stages[index];
  const from = index === 0 ? names.wires(OTHER[side]) : names.stage(side, index - 1);
  const to = index === spec.stages - 1 ? names.flag(side) : names.stage(side, index + 1);
  const doubt = unsettled !== 0 ? ' It is metastable: an input was changing at its edge.' : '';
  const falsehood = isFalse ? ' Its value is false: a mix of old and new bits.' : '';
  const fields = [
    field(unsettled !== 0 ? 'Will settle on' : 'Holds', `${binary(spec, code)} = ${decode(spec, code)}`),
    field('True pointer', fifo[OTHER[side]].pointer.count),
    field('False samples', falseSamples, 'Samples that were neither the old value of the pointer nor the new.'),
  ];
  const explanation = say`On each edge of ${names.clock(side)} it copies ${from}, and passes that on to ${to}.${doubt}${falsehood}`;
  const sections = [section('Value', fields), reliability(spec, fifo, side)];
  return page(domain(side), names.stage(side, index).text, explanation, ...sections);
}

/** Why this side may or may not move. */
export function explainFlag(spec: FifoSpec, fifo: Fifo, side: SideName): Sentence {
  const names = namesOf(spec);
  const { unread } = fifo.scoreboard;
  const other = OTHER[side];
  const isTruly = side === 'write' ? unread >= spec.depth : unread === 0;
  const ring = say`${names.ring()} holds ${plural(unread, 'word')}`;
  if (fifo.write.isResetting || fifo.read.isResetting) return say`A reset holds both flags at 1.`;
  if (!flagOf(spec, fifo, side))
    return isTruly ? say`It is wrongly 0: ${ring}.` : say`The ${CLIENT[side]} may go on: ${ring}.`;
  if (isTruly) return say`The ${CLIENT[side]} waits for ${names.pointer(other)} to move: ${ring}.`;
  if (seenCount(spec, fifo, side) === fifo[other].pointer.count) return say`It is wrongly 1: ${ring}.`;
  return say`The ${CLIENT[side]} waits though ${ring}: ${names.pointer(other)} has not yet reached ${names.stage(side, spec.stages - 1)}.`;
}

function ruleOf(spec: FifoSpec, side: SideName): string {
  if (side === 'read') return 'Empty means that the two pointers are equal.';
  if (spec.hasWrongFullTest)
    return 'Fault: it tests only the top bit, which is right for binary but not for Gray code.';
  return `Full means one lap ahead: ${spec.design === 'gray' ? 'in Gray code, the top two bits differ' : 'the top bit differs'} and the rest match.`;
}

export function inspectFlag(spec: FifoSpec, fifo: Fifo, side: SideName): Inspection {
  const [own, seen] = [encode(spec, fifo[side].pointer.count), seenCode(spec, fifo, side)];
  const fields = [
    field(`${capitalized(side)} pointer`, binary(spec, own)),
    field(`${capitalized(OTHER[side])} pointer, as seen`, binary(spec, seen)),
    field('Bits that differ', binary(spec, own ^ seen), 'The XOR of the two.'),
    field(`${capitalized(FLAG[side])} when that is`, binary(spec, flagMask(spec, side))),
    field('Words held, as seen', believedHeld(spec, fifo, side)),
  ];
  const title = `${FLAG[side]} = ${Number(flagOf(spec, fifo, side))}`;
  const explanation = say`${explainFlag(spec, fifo, side)} ${ruleOf(spec, side)}`;
  return page(domain(side), title, explanation, section('Comparison', fields));
}
