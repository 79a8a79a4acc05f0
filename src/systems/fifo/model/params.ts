import type { Tailoring } from '../../../engine/contract';
import { LIMITS } from '../../../engine/limits';
import { choice, flag, integer, real, text, type Param, type ValuesOf } from '../../../engine/params';
import { capitalized } from '../../../engine/sentence';
import { chanceParam, inGroup } from '../../../engine/shorthand';
import { DEEPEST, type SideName } from '../../../parts/payne/fifo/spec';

const LATEST_TIME = 1e9;
const WINDOW_SHARE_OF_PERIOD = 0.3;
const WINDOW_SHARE_OF_SLACK = 0.75;

function period(side: SideName, usual: number): Param<number> {
  return real({
    label: `${capitalized(side)} period`,
    help: `The time between rising edges of the ${side} clock: 2 ns is 500 MHz, and 200 ns is 5 MHz.`,
    unit: 'ns',
    default: usual,
    min: 1,
    max: 1000,
    slider: [2, 50, 0.5],
  });
}

function firstEdge(side: SideName, usual: number): Param<number> {
  const help = `When the ${side} clock first rises. It sets the phase.`;
  return real({ label: `First ${side} edge`, help, unit: 'ns', default: usual, min: 0, max: LATEST_TIME });
}

function pattern(side: SideName): Param<string> {
  const help = `The ${side} enable at each edge, as 0s and 1s that repeat. With 0, only your hand moves this side.`;
  return text({ label: `${capitalized(side)} pattern`, help, default: '1' });
}

function chance(side: SideName): Param<number> {
  const help = `The chance that a 1 in the ${side} pattern takes effect.`;
  return chanceParam({ label: `${capitalized(side)} chance`, help, default: 1, live: true });
}

export const fifoParams = {
  design: choice({
    label: 'Pointers cross as',
    help: "Payne's three designs: binary with no synchronizer, synchronized binary, and synchronized Gray code.",
    default: 'gray',
    options: { naive: 'Binary, unsynchronized', binary: 'Binary, synchronized', gray: 'Gray code, synchronized' },
  }),
  writePeriod: period('write', 10),
  readPeriod: period('read', 16),
  depth: integer({
    label: 'Depth',
    help: 'Slots in the ring: a power of two.',
    unit: 'words',
    default: 16,
    min: 2,
    max: DEEPEST,
    stops: [2, 4, 8, 16, 32],
  }),
  skew: real({
    label: 'Wire skew',
    help: 'Each wire of a pointer gets its own delay, up to this. The seed picks the delays.',
    unit: 'ns',
    default: 0,
    min: 0,
    max: 1000,
    slider: [0, 8, 0.1],
  }),
  fault: choice({
    label: 'Fault',
    help: 'A mistake to build in. The wrong full test and the unregistered encoder need the Gray design.',
    default: 'none',
    options: {
      none: 'None',
      'full-test': 'Wrong full test',
      encoder: 'Unregistered encoder',
      'reset-writer': 'Writer reset alone',
      'reset-reader': 'Reader reset alone',
    },
  }),
  encoderSkew: real({
    label: 'Encoder skew',
    help: "How far apart the counter's bits may reach the Gray encoder. Its outputs glitch meanwhile.",
    unit: 'ns',
    default: 1,
    min: 0.001,
    max: 1000,
  }),
  resetAt: real({
    label: 'Reset at',
    help: "The reset starts at the first edge of either clock from this time on, and ends with its own side's next edge.",
    unit: 'ns',
    default: 100,
    min: 0,
    max: LATEST_TIME,
  }),
  ...inGroup('Writer', {
    writePattern: pattern('write'),
    writeChance: chance('write'),
    writeFirstEdge: firstEdge('write', 10),
  }),
  ...inGroup('Reader', {
    readPattern: pattern('read'),
    readChance: chance('read'),
    readFirstEdge: firstEdge('read', 3),
  }),
  ...inGroup('Metastability', {
    stages: integer({
      label: 'Synchronizer stages',
      help: 'Flip-flops between a pointer and the flag logic of the other side.',
      default: 2,
      min: 1,
      max: 4,
      stops: [1, 2, 3, 4],
    }),
    metastableWindow: real({
      label: 'Window',
      help:
        'A flip-flop goes metastable if its input changed within this time before its edge. ' +
        '0 turns that off; choosing the unsynchronized design turns it on. Real windows are tens of picoseconds.',
      unit: 'ns',
      default: 0,
      min: 0,
      max: 1000,
      slider: [0, 5, 0.05],
    }),
    settlingTime: real({
      label: 'Settling constant',
      help: 'The mean time for which a flip-flop stays metastable: τ in the formula for the mean time between failures.',
      unit: 'ns',
      default: 0.05,
      min: 0.001,
      max: 1000,
    }),
  }),
  ...inGroup('Run', {
    words: integer({
      label: 'Words',
      help: 'The writer stops after this many, and the run ends when the FIFO has drained. 0 sets no limit.',
      default: 0,
      min: 0,
      max: LIMITS.ticks,
    }),
    expectMishaps: flag({
      label: 'Expect mishaps',
      help: 'Lost, repeated, reordered and corrupted words are still counted, but do not fail the audit.',
      default: false,
    }),
    maxTicks: integer({
      label: 'Length',
      help: 'The run ends after this many ticks. A tick is an instant at which a clock rises.',
      unit: 'ticks',
      default: 100_000,
      min: 1,
      max: LIMITS.ticks,
    }),
  }),
};

export type FifoParams = ValuesOf<typeof fifoParams>;

export function needsGray({ fault }: FifoParams): boolean {
  return fault === 'full-test' || fault === 'encoder';
}

export function sideToReset({ fault }: FifoParams): SideName | undefined {
  return fault === 'reset-writer' ? 'write' : fault === 'reset-reader' ? 'read' : undefined;
}

/** Wide enough that a short run meets it, within the time that skew leaves of the faster clock's period. */
export function visibleWindow({ writePeriod, readPeriod, skew }: FifoParams): number {
  const fastest = Math.min(writePeriod, readPeriod);
  const window = Math.min(WINDOW_SHARE_OF_PERIOD * fastest, WINDOW_SHARE_OF_SLACK * (fastest - skew));
  return Math.max(0, Math.floor(1000 * window) / 1000);
}

/** A fault of the Gray design brings that design with it, and leaves with it. */
function fitFault(params: FifoParams, chosen: ReadonlySet<string>): FifoParams {
  if (!needsGray(params) || params.design === 'gray') return params;
  if (!chosen.has('fault')) return { ...params, fault: 'none' };
  return chosen.has('design') ? params : { ...params, design: 'gray' };
}

/** With ideal flip-flops, a design without synchronizers would seem the best of the three. */
function fitWindow(params: FifoParams, chosen: ReadonlySet<string>): FifoParams {
  const hidesHazard = params.design === 'naive' && params.metastableWindow === 0;
  if (!hidesHazard || !chosen.has('design') || chosen.has('metastableWindow')) return params;
  return { ...params, metastableWindow: visibleWindow(params) };
}

export function fit(params: FifoParams, chosen: ReadonlySet<string>): FifoParams {
  return fitWindow(fitFault(params, chosen), chosen);
}

export function tailor(params: FifoParams): Tailoring {
  return {
    ...(params.fault !== 'encoder' && { encoderSkew: false }),
    ...(sideToReset(params) === undefined && { resetAt: false }),
    ...(params.metastableWindow === 0 && { settlingTime: false }),
    ...(params.design === 'naive' && { stages: false, settlingTime: false }),
  };
}
