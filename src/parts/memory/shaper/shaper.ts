/** The MITTS shaper: Zhou and Wentzlaff, "MITTS: Memory Inter-arrival Time Traffic Shaping".
 *
 *   time since the last request ──▶ its bin, or a shorter one, has a credit? ──▶ mayPass, pass
 *   every period: [ allowance ] ──▶ [ credits ] ◀── settle: the cache says hit or miss
 *
 * In each cycle: `clockShaper`; then, for a request that waits, `pass` if `mayPass` and otherwise `hold`.
 */
import { InputError, quote } from '../../../lib/errors';
import { formatCount } from '../../../lib/numbers';

export const NO_BIN = -1;
export const MOST_CREDITS = 1024;
const LONG_AGO = -(2 ** 29);

/** `at-once` charges every request for good. The others guess, and `settle` corrects them. */
export type Charging = 'at-once' | 'assume-miss' | 'assume-hit';

export const PAID = 0;
export const REFUNDED = 1;
/** Nothing paid for it: the shaper is off, or a miss came to light after the last credit had gone. */
const UNPAID = 2;
/** How many payments are remembered for the drawing. A power of two. */
export const RECENT_PAYMENTS = 16;
export const PAYMENT_FIELDS = 4;

/** What never changes. Plain data, so it is also the scene of a drawing. */
export interface ShaperSpec {
  /** Its thing, such as `node0/shaper1`, and the start of the names of its bins and signals. */
  readonly path: string;
  /** As it is called in a sentence. */
  readonly name: string;
  readonly identity: number;
  readonly bins: number;
  /** Bin i is for intervals from i widths up to i + 1. The last has no upper end. */
  readonly binWidth: number;
  readonly period: number;
  readonly charging: Charging;
  /** How many requests may await `settle`. Each has a tag below this. */
  readonly tags: number;
}

export interface Shaper {
  now: number;
  /** Off, it passes everything and only counts intervals. */
  isOn: boolean;
  /** By bin: what each refill sets, what is left, and what this period has spent net of refunds. */
  readonly allowance: Int32Array;
  readonly credits: Int32Array;
  readonly spent: Int32Array;
  /** The shortest bin with a credit, or `NO_BIN`. */
  firstFunded: number;
  refillAt: number;
  /** When the last request that counts was sent. */
  lastSentAt: number;
  /** By tag. */
  readonly paidFrom: Int32Array;
  readonly sentAt: Int32Array;
  readonly askedBin: Int32Array;
  readonly shapedBin: Int32Array;
  /** By bin, since `countedFrom`: the intervals at which requests were ready, and at which they left. A hit that costs nothing is taken out again. */
  readonly asked: Int32Array;
  readonly shaped: Int32Array;
  countedFrom: number;
  /** The latest cycle in which a request was held. */
  heldAt: number;
  heldCycles: number;
  passed: number;
  refunds: number;
  overspent: number;
  /** A ring of the latest payments: cycle, kind, the request's own bin, and the bin that paid. */
  readonly recent: Int32Array;
  paymentCount: number;
}

const USUAL: ShaperSpec = {
  path: 'shaper0',
  name: 'shaper 0',
  identity: 1,
  bins: 10,
  binWidth: 10,
  period: 2000,
  charging: 'at-once',
  tags: 8,
};

export function createShaperSpec(given: Partial<ShaperSpec> = {}): ShaperSpec {
  return { ...USUAL, ...given };
}

/** Credits as typed, from bin 0 up; bins left out have none. Throws `InputError`, which blames `key`. */
export function readCredits(text: string, bins: number, key?: string): number[] {
  const words = text.split(/[\s,]+/).filter((word) => word !== '');
  const stray = words.find((word) => !/^\d+$/.test(word) || Number(word) > MOST_CREDITS);
  if (stray !== undefined)
    throw new InputError(`A bin holds 0 to ${formatCount(MOST_CREDITS)} credits, not ${quote(stray)}.`, key);
  if (words.length > bins)
    throw new InputError(`${quote(text)} fills ${words.length} bins, but there are ${bins}.`, key);
  const credits = Array.from({ length: bins }, (_, bin) => Number(words[bin] ?? 0));
  if (credits.some((count) => count > 0)) return credits;
  throw new InputError('A shaper with no credits never lets a request go. Give at least one bin a credit.', key);
}

function findFunded(shaper: Shaper): void {
  let bin = 0;
  while (bin < shaper.credits.length && shaper.credits[bin] <= 0) bin++;
  shaper.firstFunded = bin < shaper.credits.length ? bin : NO_BIN;
}

/** Takes effect at once: what the period has spent stays spent. Without an allowance, the shaper is off. */
export function setAllowance(shaper: Shaper, allowance: ArrayLike<number> | undefined): void {
  shaper.isOn = allowance !== undefined;
  for (let bin = 0; bin < shaper.credits.length; bin++) {
    shaper.allowance[bin] = allowance?.[bin] ?? 0;
    shaper.credits[bin] = Math.max(0, shaper.allowance[bin] - shaper.spent[bin]);
  }
  findFunded(shaper);
  shaper.asked.fill(0);
  shaper.shaped.fill(0);
  shaper.askedBin.fill(NO_BIN);
  shaper.countedFrom = shaper.now;
}

export function createShaper({ bins, tags, period }: ShaperSpec, allowance?: ArrayLike<number>): Shaper {
  const shaper: Shaper = {
    now: 0,
    isOn: false,
    allowance: new Int32Array(bins),
    credits: new Int32Array(bins),
    spent: new Int32Array(bins),
    firstFunded: NO_BIN,
    refillAt: period,
    lastSentAt: LONG_AGO,
    paidFrom: new Int32Array(tags).fill(NO_BIN),
    sentAt: new Int32Array(tags),
    askedBin: new Int32Array(tags),
    shapedBin: new Int32Array(tags),
    asked: new Int32Array(bins),
    shaped: new Int32Array(bins),
    countedFrom: 0,
    heldAt: LONG_AGO,
    heldCycles: 0,
    passed: 0,
    refunds: 0,
    overspent: 0,
    recent: new Int32Array(RECENT_PAYMENTS * PAYMENT_FIELDS),
    paymentCount: 0,
  };
  setAllowance(shaper, allowance);
  return shaper;
}

/** Credits are set, not added, and a refund for the period that has ended is dropped. */
function refill(spec: ShaperSpec, shaper: Shaper): void {
  shaper.credits.set(shaper.allowance);
  shaper.spent.fill(0);
  shaper.paidFrom.fill(NO_BIN);
  shaper.refillAt += spec.period;
  findFunded(shaper);
}

export function clockShaper(spec: ShaperSpec, shaper: Shaper): void {
  if (++shaper.now >= shaper.refillAt) refill(spec, shaper);
}

export function binOf({ bins, binWidth }: ShaperSpec, interval: number): number {
  return Math.max(0, Math.min(bins - 1, Math.floor(interval / binWidth)));
}

export function mayPass(spec: ShaperSpec, { isOn, firstFunded, now, lastSentAt }: Shaper): boolean {
  return !isOn || (firstFunded !== NO_BIN && now - lastSentAt >= firstFunded * spec.binWidth);
}

/** A request waits in this cycle. */
export function hold(shaper: Shaper): void {
  if (shaper.heldAt !== shaper.now) shaper.heldCycles++;
  shaper.heldAt = shaper.now;
}

function remember(shaper: Shaper, kind: number, ownBin: number, bin: number): void {
  const at = (shaper.paymentCount++ & (RECENT_PAYMENTS - 1)) * PAYMENT_FIELDS;
  shaper.recent[at] = shaper.now;
  shaper.recent[at + 1] = kind;
  shaper.recent[at + 2] = ownBin;
  shaper.recent[at + 3] = bin;
}

/** The longest funded bin that the interval reaches pays. A miss that has already left too early pays from the next. */
function charge(spec: ShaperSpec, shaper: Shaper, sentAt: number): number {
  const ownBin = binOf(spec, sentAt - shaper.lastSentAt);
  shaper.lastSentAt = Math.max(shaper.lastSentAt, sentAt);
  let bin = ownBin;
  while (bin >= 0 && shaper.credits[bin] <= 0) bin--;
  if (bin === NO_BIN) bin = shaper.firstFunded;
  remember(shaper, bin === NO_BIN ? UNPAID : PAID, ownBin, bin);
  if (bin === NO_BIN) {
    if (shaper.isOn) shaper.overspent++;
    return NO_BIN;
  }
  shaper.spent[bin]++;
  if (--shaper.credits[bin] === 0) findFunded(shaper);
  return bin;
}

/** A request that was ready at `readyAt` leaves. Returns the bin that paid, or `NO_BIN`. */
export function pass(spec: ShaperSpec, shaper: Shaper, tag: number, readyAt: number): number {
  shaper.askedBin[tag] = binOf(spec, readyAt - shaper.lastSentAt);
  shaper.shapedBin[tag] = binOf(spec, shaper.now - shaper.lastSentAt);
  shaper.asked[shaper.askedBin[tag]]++;
  shaper.shaped[shaper.shapedBin[tag]]++;
  shaper.passed++;
  shaper.sentAt[tag] = shaper.now;
  return (shaper.paidFrom[tag] = spec.charging === 'assume-hit' ? NO_BIN : charge(spec, shaper, shaper.now));
}

/** The cache has looked the request up. Returns the bin that now pays for a miss or is refunded for a hit, or `NO_BIN`. */
export function settle(spec: ShaperSpec, shaper: Shaper, tag: number, isHit: boolean): number {
  if (spec.charging === 'at-once') return NO_BIN;
  if (isHit && shaper.askedBin[tag] !== NO_BIN) {
    shaper.asked[shaper.askedBin[tag]]--;
    shaper.shaped[shaper.shapedBin[tag]]--;
  }
  if (spec.charging === 'assume-hit') return isHit ? NO_BIN : charge(spec, shaper, shaper.sentAt[tag]);
  const bin = shaper.paidFrom[tag];
  if (!isHit || bin === NO_BIN) return NO_BIN;
  shaper.credits[bin] = Math.max(0, shaper.allowance[bin] - --shaper.spent[bin]);
  shaper.refunds++;
  findFunded(shaper);
  remember(shaper, REFUNDED, bin, bin);
  return bin;
}
