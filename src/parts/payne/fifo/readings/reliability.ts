// Mean time between failures: MTBF = e^(t/τ) / (window × clock frequency × rate of bit changes).
import { portableLog } from '../../../../engine/random';
import { formatNumber, sumOf } from '../../../../lib/numbers';
import type { Synchronizer } from '../crossing';
import type { Fifo } from '../fifo';
import { OTHER, SIDES, type FifoSpec, type SideName } from '../spec';

const PS_IN_SECOND = 1e12;
const UNITS = [
  ['years', 31_557_600],
  ['days', 86_400],
  ['hours', 3600],
  ['s', 1],
  ['ms', 1e-3],
  ['µs', 1e-6],
  ['ns', 1e-9],
] as const;

export function onBothSides({ write, read }: Fifo, count: Exclude<keyof Synchronizer, 'stages'>): number {
  return write.synchronizer[count] + read.synchronizer[count];
}

/** The flag logic is taken to need a whole period, so only the periods between flip-flops count. */
export function timeToSettle({ stages, periods }: FifoSpec, name: SideName): number {
  return Math.max(0, stages - 1) * periods[name];
}

/** Changes per second on the wires that come to this side, as measured so far. */
export function changeRate(fifo: Fifo, name: SideName): number {
  return fifo.now > 0 ? (PS_IN_SECOND * fifo[OTHER[name]].pointer.toggles) / fifo.now : 0;
}

/** As a power of ten of seconds, since the time itself outgrows a number. Undefined if it can never fail. */
export function mtbfExponent(spec: FifoSpec, fifo: Fifo, name: SideName): number | undefined {
  const hitsPerSecond = (spec.window / spec.periods[name]) * changeRate(fifo, name);
  if (hitsPerSecond === 0) return undefined;
  return (timeToSettle(spec, name) / spec.settling - portableLog(hitsPerSecond)) / Math.LN10;
}

/** Of both synchronizers together: their rates of failure add. */
export function jointMtbfExponent(spec: FifoSpec, fifo: Fifo): number | undefined {
  const exponents = SIDES.flatMap((name) => mtbfExponent(spec, fifo, name) ?? []);
  if (exponents.length === 0) return undefined;
  const worst = Math.min(...exponents);
  return worst - portableLog(sumOf(exponents, (each) => 10 ** (worst - each))) / Math.LN10;
}

export function formatMtbf(exponent: number): string {
  const inYears = exponent - portableLog(UNITS[0][1]) / Math.LN10;
  if (inYears >= 6) return `10^${Math.round(inYears)} years`;
  const seconds = 10 ** exponent;
  const [unit, size] = UNITS.find(([, each]) => seconds >= each) ?? UNITS[UNITS.length - 1];
  return `${formatNumber(+(seconds / size).toPrecision(2))} ${unit}`;
}
