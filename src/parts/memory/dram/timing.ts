// The timing table, in data-sheet names, and the spacing between commands that follows from it.
import { InputError } from '../../../lib/errors';

export const ACTIVATE = 0;
export const PRECHARGE = 1;
export const READ = 2;
export const WRITE = 3;
export const REFRESH = 4;
/** A READ or WRITE after which the bank closes its row by itself. It waits for what a plain one waits for. */
export const READ_AUTO = 5;
export const WRITE_AUTO = 6;
export const COMMAND_NAMES = ['ACT', 'PRE', 'RD', 'WR', 'REF', 'RDA', 'WRA'] as const;

/** Eight beats, on both edges of the clock. */
export const BURST_CYCLES = 4;
export const ACTIVATES_IN_WINDOW = 4;

export const TIMING_MEANINGS = {
  CL: 'from a READ to its first data',
  CWL: 'from a WRITE to its first data',
  tRCD: 'a row must be sensed before it is read or written',
  tRP: 'the bit lines must be precharged before another row opens',
  tRAS: 'a row must be restored before it is closed',
  tRC: 'a bank opens one row in each row cycle',
  tRRD: 'rows in different banks may not open too close together',
  tFAW: 'the power supply allows four ACTIVATEs in this window',
  tCCD: 'the data bus carries one burst at a time',
  tRTP: 'a read must leave the row before it is closed',
  tWR: 'written data must reach the cells before the row is closed',
  tWTR: 'written data must clear the chip before a read starts',
  tRTRS: 'the data bus rests while it changes direction',
  tRFC: 'a refresh keeps every bank busy',
  tREFI: 'the time between refreshes',
} as const;

export type TimingName = keyof typeof TIMING_MEANINGS;
/** In cycles. */
export type Timing = Readonly<Record<TimingName, number>>;
export const TIMING_NAMES = Object.keys(TIMING_MEANINGS) as TimingName[];

/** JEDEC speed bins for 1 Gb x8 chips. Latencies are in cycles and the rest in picoseconds. */
const SPEED_BINS = {
  'ddr3-800': { tCK: 2500, CL: 6, CWL: 5, tRAS: 37_500, tRRD: 10_000, tFAW: 40_000 },
  'ddr3-1066': { tCK: 1875, CL: 7, CWL: 6, tRAS: 37_500, tRRD: 7500, tFAW: 37_500 },
  'ddr3-1333': { tCK: 1500, CL: 10, CWL: 7, tRAS: 36_000, tRRD: 6000, tFAW: 30_000 },
  'ddr3-1600': { tCK: 1250, CL: 11, CWL: 8, tRAS: 35_000, tRRD: 6000, tFAW: 30_000 },
  'ddr3-1866': { tCK: 1072, CL: 13, CWL: 9, tRAS: 34_000, tRRD: 5000, tFAW: 27_000 },
  'ddr3-2133': { tCK: 938, CL: 14, CWL: 10, tRAS: 33_000, tRRD: 5000, tFAW: 25_000 },
} as const;

export type Grade = keyof typeof SPEED_BINS;
export const GRADES = Object.keys(SPEED_BINS) as Grade[];

/** In picoseconds. */
export function periodOf(grade: Grade): number {
  return SPEED_BINS[grade].tCK;
}

export function timingOf(grade: Grade): Timing {
  const { tCK, CL, CWL, tRAS, tRRD, tFAW } = SPEED_BINS[grade];
  const cycles = (picoseconds: number): number => Math.max(4, Math.ceil(picoseconds / tCK));
  return {
    CL,
    CWL,
    tRCD: CL,
    tRP: CL,
    tRAS: cycles(tRAS),
    tRC: cycles(tRAS) + CL,
    tRRD: cycles(tRRD),
    tFAW: cycles(tFAW),
    tCCD: BURST_CYCLES,
    tRTP: cycles(7500),
    tWR: cycles(15_000),
    tWTR: cycles(7500),
    tRTRS: 1,
    tRFC: cycles(110_000),
    tREFI: Math.floor(7_800_000 / tCK),
  };
}

/** `later` may come no sooner than `gap` cycles after `earlier`. */
export interface Rule {
  readonly earlier: number;
  readonly later: number;
  readonly scope: 'bank' | 'channel';
  readonly name: TimingName;
  readonly gap: number;
  /** How the gap is made up, where it is more than the one timing. */
  readonly sum: string;
}

/** Every spacing but tFAW, which is a window over four commands. */
export function rulesOf(timing: Timing): Rule[] {
  const { CL, CWL, tRP, tRTP, tWR, tWTR, tRTRS } = timing;
  const written = CWL + BURST_CYCLES;
  const rules =
    (scope: Rule['scope']) =>
    (earlier: number[], later: number[], name: TimingName, gap = timing[name], sum: string = name): Rule[] =>
      earlier.flatMap((first) => later.map((second) => ({ earlier: first, later: second, scope, name, gap, sum })));
  const [inBank, inChannel] = [rules('bank'), rules('channel')];
  const reads = [READ, READ_AUTO];
  const writes = [WRITE, WRITE_AUTO];
  return [
    inBank([ACTIVATE], [READ, WRITE], 'tRCD'),
    inBank([ACTIVATE], [PRECHARGE], 'tRAS'),
    inBank([PRECHARGE], [ACTIVATE, REFRESH], 'tRP'),
    inBank([ACTIVATE], [ACTIVATE], 'tRC'),
    // A row that closes by itself must be restored too.
    inBank([ACTIVATE], [REFRESH], 'tRAS', timing.tRAS + tRP, 'tRAS + tRP'),
    inBank([READ], [PRECHARGE], 'tRTP'),
    inBank([WRITE], [PRECHARGE], 'tWR', written + tWR, 'CWL + burst + tWR'),
    inBank([READ_AUTO], [ACTIVATE], 'tRP', BURST_CYCLES + tRTP + tRP, 'burst + tRTP + tRP'),
    inBank([READ_AUTO], [REFRESH], 'tRP', tRTP + tRP, 'tRTP + tRP'),
    inBank([WRITE_AUTO], [ACTIVATE, REFRESH], 'tWR', written + tWR + tRP, 'CWL + burst + tWR + tRP'),
    inChannel([ACTIVATE], [ACTIVATE], 'tRRD'),
    inChannel(reads, [READ], 'tCCD'),
    inChannel(writes, [WRITE], 'tCCD'),
    inChannel(reads, [WRITE], 'tRTRS', CL + BURST_CYCLES + tRTRS - CWL, 'CL + burst + tRTRS − CWL'),
    inChannel(writes, [READ], 'tWTR', written + tWTR, 'CWL + burst + tWTR'),
    inChannel([REFRESH], [ACTIVATE, REFRESH], 'tRFC'),
  ].flat();
}

/** Throws `InputError` for timings that no chip could have, or under which no request might ever finish. */
export function checkTiming(timing: Timing, banks: number): void {
  const { CL, CWL, tRCD, tRP, tRAS, tRFC } = timing;
  const needs = (name: TimingName, least: number, what: string, reason: string): void => {
    if (timing[name] >= least) return;
    throw new InputError(`${name} is ${timing[name]}, but must be at least ${what} (${least}): ${reason}.`, name);
  };
  needs('tRAS', tRCD, 'tRCD', 'a row cannot be restored before it has been sensed');
  needs('tRC', tRAS + tRP, 'tRAS + tRP', 'a row cycle is opening a row and closing it again');
  needs('tCCD', BURST_CYCLES, 'the length of a burst', 'two bursts would be on the data bus at once');
  needs('CL', CWL, 'CWL', 'a DDR3 chip takes write data no later than it gives read data');
  const gaps = rulesOf(timing).filter(({ earlier }) => earlier !== REFRESH);
  const longest = Math.max(timing.tFAW, ...gaps.map(({ gap }) => gap));
  const least = longest + banks + tRP + tRFC + tRCD + CL;
  needs('tREFI', least, 'the time to close every bank, refresh, open a row and read', 'refresh would leave no time');
}
