import { isPowerOfTwo } from '../../../lib/bits';
import { InputError } from '../../../lib/errors';
import { layoutOf, LINE_BYTES, type AddressLayout, type AddressMap } from './address-map';
import {
  BURST_CYCLES,
  checkTiming,
  COMMAND_NAMES,
  periodOf,
  rulesOf,
  timingOf,
  type Grade,
  type Rule,
  type Timing,
} from './timing';

export interface DramOptions {
  /** The start of the names of its things and signals, such as `node0/dram`. */
  readonly path: string;
  readonly grade: Grade;
  /** Changes to the grade's timing. */
  readonly timing: Partial<Timing>;
  /** At most 32. */
  readonly banks: number;
  readonly rows: number;
  readonly rowBytes: number;
  readonly addressMap: AddressMap;
  readonly pagePolicy: 'open' | 'closed';
  /** Used unless `stepDram` is given a ranking. */
  readonly scheduler: string;
  /** Accesses to one row after which its hits lose their priority; 0 for no limit. */
  readonly rowHitCap: number;
  readonly readQueue: number;
  readonly writeBuffer: number;
  readonly bankQueue: number;
  readonly hasRefresh: boolean;
  /** How many senders share it. With several, requests take their sender's colour; with one, their row's. */
  readonly sources: number;
  /** The number that picks the colour of sender 0. */
  readonly firstIdentity: number;
}

/** What never changes. Plain data, so it is also the scene of a drawing. */
export interface DramSpec extends DramOptions {
  readonly timing: Timing;
  /** The clock's period, in picoseconds. */
  readonly period: number;
  readonly capacityBytes: number;
  readonly layout: AddressLayout;
  /** For each command, the rules that it starts. */
  readonly rulesAfter: readonly (readonly Rule[])[];
  /** Writes are drained from an otherwise idle controller once there are more than this. */
  readonly idleDrainLevel: number;
}

const USUAL: DramOptions = {
  path: '',
  grade: 'ddr3-1333',
  timing: {},
  banks: 8,
  rows: 16_384,
  rowBytes: 8192,
  addressMap: 'row-bank-column',
  pagePolicy: 'open',
  scheduler: 'round-robin',
  rowHitCap: 4,
  readQueue: 32,
  writeBuffer: 32,
  bankQueue: 8,
  hasRefresh: true,
  sources: 1,
  firstIdentity: 0,
};

/** One 1 GiB rank of DDR3-1333 behind DRAMsim3's controller, unless told otherwise. Throws `InputError`. */
export function createDramSpec(given: Partial<DramOptions> = {}): DramSpec {
  const options = { ...USUAL, ...given };
  const { grade, banks, rows, rowBytes } = options;
  for (const key of ['banks', 'rows', 'rowBytes'] as const) {
    if (!isPowerOfTwo(options[key]))
      throw new InputError(`${key} must be a power of two, not ${options[key]}: whole address bits pick it.`, key);
  }
  const timing = { ...timingOf(grade), ...options.timing };
  checkTiming(timing, banks);
  const rules = rulesOf(timing);
  return {
    ...options,
    timing,
    period: periodOf(grade),
    capacityBytes: banks * rows * rowBytes,
    layout: layoutOf(options.addressMap, { row: rows, bank: banks, column: rowBytes / LINE_BYTES }),
    rulesAfter: COMMAND_NAMES.map((_, command) => rules.filter(({ earlier }) => earlier === command)),
    idleDrainLevel: Math.floor(options.writeBuffer / 4),
  };
}

/** In GB/s, of so many lines in so many cycles. */
export function bandwidthOf({ period }: DramSpec, lines: number, cycles: number): number {
  return (lines * LINE_BYTES * 1000) / (cycles * period);
}

export function peakBandwidth(spec: DramSpec): number {
  return bandwidthOf(spec, 1, BURST_CYCLES);
}
