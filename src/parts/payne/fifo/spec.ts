import { bitsFor, isPowerOfTwo } from '../../../lib/bits';
import { InputError } from '../../../lib/errors';
import { formatCount } from '../../../lib/numbers';
import { fromGray, toGray } from './gray';

export type FifoDesign = 'naive' | 'binary' | 'gray';
export type SideName = 'write' | 'read';

export const SIDES = ['write', 'read'] as const;
export const OTHER = { write: 'read', read: 'write' } as const;
export const DEEPEST = 65_536;

/** Times are in picoseconds. */
export interface FifoOptions {
  /** The start of the names of its things and signals, such as `bridge/send1`. */
  readonly path: string;
  readonly depth: number;
  readonly wordBits: number;
  readonly design: FifoDesign;
  readonly periods: Readonly<Record<SideName, number>>;
  /** Flip-flops in each synchronizer. The naive design has none. */
  readonly stages: number;
  /** Each wire of a pointer has its own delay, up to this. */
  readonly skew: number;
  /** A flip-flop goes metastable if its input changed within this time before its edge. */
  readonly window: number;
  /** The mean time for which it then stays so. */
  readonly settling: number;
  /** Fault: Gray pointers are tested for full as binary ones would be. */
  readonly hasWrongFullTest: boolean;
  /** Fault, if above 0: the wires come straight from an encoder whose inputs change up to this far apart. */
  readonly encoderSkew: number;
}

/** What never changes. Plain data, so it is also the scene of a drawing. */
export interface FifoSpec extends FifoOptions {
  /** One more than an address has. */
  readonly pointerBits: number;
  /** The bits in which the two pointers differ when the full flag rises. */
  readonly fullMask: number;
}

const DEFAULTS: Omit<FifoOptions, 'depth' | 'periods'> = {
  path: '',
  wordBits: 8,
  design: 'gray',
  stages: 2,
  skew: 0,
  window: 0,
  settling: 50,
  hasWrongFullTest: false,
  encoderSkew: 0,
};

export function nanoseconds(picoseconds: number): string {
  return `${formatCount(picoseconds / 1000)} ns`;
}

/** The time after which a pointer's change has certainly arrived. */
export function longestFlight({ skew, window, encoderSkew }: FifoOptions): number {
  return skew + window + encoderSkew;
}

function check(options: FifoOptions): void {
  const { depth, periods } = options;
  if (depth < 2 || depth > DEEPEST)
    throw new InputError(`depth must be from 2 to ${formatCount(DEEPEST)}, not ${depth}.`, 'depth');
  if (!isPowerOfTwo(depth)) {
    const above = 1 << bitsFor(depth);
    throw new InputError(
      `depth must be a power of two, such as ${above / 2} or ${above}, not ${depth}: the pointers wrap by ` +
        'overflowing, and only then does a Gray pointer change one bit as it wraps.',
      'depth',
    );
  }
  const fastest = Math.min(periods.write, periods.read);
  if (longestFlight(options) >= fastest) {
    throw new InputError(
      `The skew and the metastability window add up to ${nanoseconds(longestFlight(options))}. They must stay under ` +
        `the faster clock's period, ${nanoseconds(fastest)}, so that one change arrives before the next sets out.`,
    );
  }
}

/** Payne's final design with ideal wires, unless told otherwise. Throws `InputError`. */
export function createFifoSpec(given: Pick<FifoOptions, 'depth' | 'periods'> & Partial<FifoOptions>): FifoSpec {
  const asked = { ...DEFAULTS, ...given };
  const isGray = asked.design === 'gray';
  const options = {
    ...asked,
    stages: asked.design === 'naive' ? 0 : asked.stages,
    hasWrongFullTest: isGray && asked.hasWrongFullTest,
    encoderSkew: isGray ? asked.encoderSkew : 0,
  };
  check(options);
  const { depth } = options;
  const fullMask = isGray && !options.hasWrongFullTest ? toGray(depth) : depth;
  return { ...options, pointerBits: bitsFor(depth) + 1, fullMask };
}

/** A count as it crosses to the other clock. */
export function encode({ design }: FifoSpec, count: number): number {
  return design === 'gray' ? toGray(count) : count;
}

export function decode({ design }: FifoSpec, code: number): number {
  return design === 'gray' ? fromGray(code) : code;
}

/** How far one count is ahead of another. */
export function lead({ depth }: FifoSpec, ahead: number, behind: number): number {
  return (ahead - behind) & (2 * depth - 1);
}
