// What a shaper tells: its names, events, inspection, signals, frame and audit.
import type { EventLog } from '../../../engine/contract';
import type { Inspection } from '../../../engine/readout-types';
import {
  bit,
  field,
  inspection,
  logEvent,
  numberOf,
  percent,
  section,
  signal,
  signalsUnder,
  signalsWith,
} from '../../../engine/readouts';
import { capitalized, opening, plural, say, type Mention, type Sentence, type ThingId } from '../../../engine/sentence';
import type { Signal } from '../../../engine/signals';
import { formatNumber, sumOf } from '../../../lib/numbers';
import { binOf, mayPass, NO_BIN, PAYMENT_FIELDS, RECENT_PAYMENTS, type Shaper, type ShaperSpec } from './shaper';

export interface Payment {
  readonly serial: number;
  readonly time: number;
  readonly kind: number;
  readonly ownBin: number;
  readonly bin: number;
}

export interface ShaperFrame {
  readonly now: number;
  readonly isOn: boolean;
  readonly allowance: readonly number[];
  readonly credits: readonly number[];
  /** Requests in a period, by bin, as a mean since the allowance was set. */
  readonly asked: readonly number[];
  readonly shaped: readonly number[];
  readonly sinceLast: number;
  readonly untilRefill: number;
  /** Why a request is being held, in a few words. */
  readonly holding?: string;
  /** The latest ones, oldest first. */
  readonly payments: readonly Payment[];
}

export function shaperMention({ path, name, identity }: ShaperSpec): Mention {
  return { thing: path, text: name, identity };
}

export function binMention({ path }: ShaperSpec, bin: number): Mention {
  return { thing: `${path}/bin/${bin}`, text: `bin ${bin}` };
}

/** The interval that a bin stands for: its middle. */
export function intervalOf({ binWidth }: ShaperSpec, bin: number): number {
  return (bin + 0.5) * binWidth;
}

export function isHolding(spec: ShaperSpec, shaper: Shaper): boolean {
  return shaper.heldAt >= shaper.now - 1 && !mayPass(spec, shaper);
}

/** After `pass`, with the bin that it returned. */
export function logPass(spec: ShaperSpec, shaper: Shaper, bin: number, who: Mention, log: EventLog): void {
  const place = shaperMention(spec);
  const price = bin === NO_BIN ? '' : say` for a credit of ${binMention(spec, bin)}`;
  logEvent(log, shaper.now, 'pass', who, place, () => say`${who} passes ${place}${price}.`);
}

/** After `settle`, with the bin that it returned. */
export function logSettle(spec: ShaperSpec, shaper: Shaper, bin: number, who: Mention, log: EventLog): void {
  if (bin === NO_BIN) return;
  const [place, payer] = [shaperMention(spec), binMention(spec, bin)];
  if (spec.charging === 'assume-hit')
    logEvent(log, shaper.now, 'charge', who, place, () => say`${who} missed after all, so ${payer} of ${place} pays.`);
  else logEvent(log, shaper.now, 'refund', who, place, () => say`${who} hit, so ${payer} of ${place} is refunded.`);
}

/** Why a request that is ready now must wait, and for how long. Undefined if it need not. */
export function explainHold(spec: ShaperSpec, shaper: Shaper): Sentence | undefined {
  if (mayPass(spec, shaper)) return undefined;
  const { now, lastSentAt, firstFunded, refillAt } = shaper;
  const refill = plural(refillAt - now, 'cycle');
  if (firstFunded === NO_BIN)
    return say`No bin of ${shaperMention(spec)} has a credit left. The refill is in ${refill}.`;
  const rest = lastSentAt + firstFunded * spec.binWidth - now;
  const sooner = refillAt - now < rest ? ` The refill is in ${refill}.` : '';
  const ago = plural(now - lastSentAt, 'cycle');
  return say`The last request left ${ago} ago. The shortest bin of ${shaperMention(spec)} with a credit is ${binMention(spec, firstFunded)}, which takes ${rest} more.${sooner}`;
}

function perPeriod(spec: ShaperSpec, shaper: Shaper, counts: Int32Array): number[] {
  const periods = Math.max(1, (shaper.now - shaper.countedFrom) / spec.period);
  return Array.from(counts, (count) => count / periods);
}

function inspectBin(spec: ShaperSpec, shaper: Shaper, bin: number): Inspection {
  const least = bin * spec.binWidth;
  const range = bin === spec.bins - 1 ? `${least} or more` : `${least} to ${least + spec.binWidth - 1}`;
  const mean = (counts: Int32Array): string => `${formatNumber(perPeriod(spec, shaper, counts)[bin])} a period`;
  const fields = [
    field('Credits left', shaper.isOn ? `${shaper.credits[bin]} of ${shaper.allowance[bin]}` : 'no limit'),
    field('Asked for', mean(shaper.asked), 'Requests that were ready at such an interval.'),
    field('Sent', mean(shaper.shaped), 'Requests that left at such an interval, whichever bin paid.'),
  ];
  const explanation = say`It is for a request that comes ${range} cycles after the last. Its credits also pay for slower ones whose own bins are empty.`;
  return inspection(capitalized(spec.name), opening(binMention(spec, bin)), explanation, [section('Bin', fields)]);
}

/** Undefined if the thing is not this shaper or one of its bins. */
export function inspectShaper(spec: ShaperSpec, shaper: Shaper, id: ThingId): Inspection | undefined {
  const bin = numberOf(id, `${spec.path}/bin`, spec.bins);
  if (bin !== undefined) return inspectBin(spec, shaper, bin);
  if (id !== spec.path) return undefined;
  const { isOn, now, allowance } = shaper;
  const free = isOn
    ? say`A request that came now would fall in ${binMention(spec, binOf(spec, now - shaper.lastSentAt))}, and pass.`
    : say`It is off: it passes every request, and only counts their intervals.`;
  const intervals = sumOf(allowance, (credits, each) => credits * intervalOf(spec, each));
  const credits = [
    field('Credits left', `${sumOf(shaper.credits)} of ${sumOf(allowance)}`),
    field('Refill', `in ${plural(shaper.refillAt - now, 'cycle')}`),
    field('Mean interval', `${formatNumber(intervals / sumOf(allowance))} cycles`, 'That of the credits.'),
  ];
  const fields = [
    ...(isOn ? credits : []),
    field('Passed', plural(shaper.passed, 'request')),
    field('Holding', `${percent(shaper.heldCycles, now)} of the time`),
    spec.charging === 'assume-miss' && field('Refunded', shaper.refunds),
    spec.charging === 'assume-hit' && field('Overspent', shaper.overspent, 'Misses that found no credit.'),
  ];
  const explanation = explainHold(spec, shaper) ?? free;
  return inspection('Shaper', opening(shaperMention(spec)), explanation, [section('Shaper', fields)]);
}

export function shaperSignals<State>(spec: ShaperSpec, shaperIn: (state: State) => Shaper): Signal<State>[] {
  const own = signalsWith<Shaper>({ thing: spec.path, identity: spec.identity }, [
    signal('credits', 'Credits left in all bins.', (shaper) => sumOf(shaper.credits)),
    bit('holding', 'High while a request waits.', (shaper) => isHolding(spec, shaper)),
    signal('passed', 'Requests passed so far.', (shaper) => shaper.passed),
    signal('refunds', 'Credits refunded so far.', (shaper) => shaper.refunds),
  ]);
  const bins = Array.from({ length: spec.bins }, (_, bin) => ({
    ...signal<Shaper>(`bin${bin}`, 'Credits left in the bin.', (shaper) => shaper.credits[bin]),
    thing: binMention(spec, bin).thing,
  }));
  return signalsUnder(spec.path, [...own, ...bins], shaperIn);
}

export function shaperFrame(spec: ShaperSpec, shaper: Shaper): ShaperFrame {
  const { now, isOn, firstFunded, paymentCount } = shaper;
  const length = Math.min(paymentCount, RECENT_PAYMENTS);
  const reason = firstFunded === NO_BIN ? 'out of credits' : `too soon for bin ${firstFunded}`;
  return {
    now,
    isOn,
    allowance: [...shaper.allowance],
    credits: [...shaper.credits],
    asked: perPeriod(spec, shaper, shaper.asked),
    shaped: perPeriod(spec, shaper, shaper.shaped),
    sinceLast: now - shaper.lastSentAt,
    untilRefill: shaper.refillAt - now,
    holding: isHolding(spec, shaper) ? reason : undefined,
    payments: Array.from({ length }, (_, index) => {
      const serial = paymentCount - length + index;
      const [time, kind, ownBin, bin] = shaper.recent.subarray((serial % RECENT_PAYMENTS) * PAYMENT_FIELDS);
      return { serial, time, kind, ownBin, bin };
    }),
  };
}

export function auditShaper(spec: ShaperSpec, { credits, allowance, spent, overspent }: Shaper): string[] {
  const name = capitalized(spec.name);
  return [
    credits.some((left, bin) => left !== Math.max(0, allowance[bin] - spent[bin])) && `${name} miscounts its credits.`,
    overspent > 0 && spec.charging !== 'assume-hit' && `${name} passed a request that nothing paid for.`,
  ].filter((problem) => problem !== false);
}
