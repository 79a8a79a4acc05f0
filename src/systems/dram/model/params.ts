import type { Tailoring } from '../../../engine/contract';
import { choice, integer, real, type ValuesOf } from '../../../engine/params';
import { chanceParam, inGroup, unusedKeys } from '../../../engine/shorthand';
import { channelParams, timingParams } from '../../../parts/memory/dram/params';
import { DRAM_SCHEDULERS } from '../../../parts/memory/dram/schedulers';
import { TIMING_NAMES, timingOf } from '../../../parts/memory/dram/timing';
import { RANKING_KEY } from '../../../parts/memory/formats/ranking-function';

const MOST_STREAMS = 16;

export const MOST_REQUESTS = 100_000_000;

export const dramParams = {
  pattern: choice({
    label: 'Requests',
    help: 'Where the addresses come from. All but a trace are synthetic.',
    default: 'mixed',
    options: {
      stream: 'Streams',
      random: 'Random lines',
      mixed: 'Streams and random lines',
      conflict: 'One bank, new rows',
      trace: 'A trace',
      none: 'By hand only',
    },
  }),
  load: real({
    label: 'Offered load',
    help: "As a share of the bus's peak, which is one line in four cycles.",
    default: 0.4,
    min: 0.001,
    max: 4,
    slider: [0.02, 1.2, 0.02],
    live: true,
  }),
  scheduler: choice<string>({
    label: 'Scheduler',
    help: "Round robin over the banks is DRAMsim3's. FR-FCFS takes row hits first, and FCFS keeps each bank in order.",
    default: 'round-robin',
    options: { ...DRAM_SCHEDULERS.labels(), custom: 'Your own function' },
  }),
  ...channelParams,
  ...inGroup('DRAM', {
    banks: integer({
      label: 'Banks',
      help: 'A power of two. DDR3 has 8.',
      default: 8,
      min: 1,
      max: 16,
      stops: [1, 2, 4, 8, 16],
    }),
    rows: integer({ label: 'Rows in a bank', help: 'A power of two.', default: 16_384, min: 16, max: 2 ** 18 }),
    rowBytes: integer({
      label: 'Row size',
      help: 'A power of two.',
      unit: 'bytes',
      default: 8192,
      min: 64,
      max: 65_536,
    }),
  }),
  ...inGroup('Traffic', {
    requests: integer({
      label: 'Number of requests',
      help: 'The run ends when all are answered.',
      default: 4000,
      min: 1,
      max: MOST_REQUESTS,
    }),
    arrivals: choice({
      label: 'Arrivals',
      help: 'Evenly spaced, or with random gaps of the same mean.',
      default: 'random',
      options: { even: 'Even', random: 'Random' },
    }),
    writeShare: chanceParam({ label: 'Share of writes', help: 'The chance that a request is a write.', default: 0 }),
    streams: integer({
      label: 'Streams',
      help: 'They take turns. Each starts on a multiple of 64 KB, as large arrays often do.',
      default: 1,
      min: 1,
      max: MOST_STREAMS,
      stops: [1, 2, 4, 8],
    }),
    stride: integer({
      label: 'Stride',
      help: "From one of a stream's requests to its next.",
      unit: 'lines',
      default: 1,
      min: 1,
      max: 2 ** 20,
    }),
    traceSpeed: real({
      label: 'Pace of a CPU trace',
      help: 'Instructions in a DRAM cycle; 14.4 is four a cycle at 2.4 GHz. The core never waits: mitts has cores that do.',
      default: 14.4,
      min: 0.01,
      max: 10_000,
    }),
  }),
  ...inGroup('Controller', {
    rowHitCap: integer({
      label: 'Cap on row hits',
      help: 'After this many accesses to a row, its hits no longer keep older requests waiting. 0 is no cap.',
      default: 4,
      min: 0,
      max: 1024,
      stops: [0, 1, 4, 16],
    }),
    readQueue: integer({
      label: 'Read queue',
      help: 'Reads that wait for room in a bank queue.',
      default: 32,
      min: 1,
      max: 128,
    }),
    writeBuffer: integer({
      label: 'Write buffer',
      help: 'Writes that wait for a drain.',
      default: 32,
      min: 1,
      max: 128,
    }),
    bankQueue: integer({
      label: 'Bank queue',
      help: 'The requests of each bank among which the scheduler chooses.',
      default: 8,
      min: 1,
      max: 32,
    }),
  }),
  ...timingParams,
};

export type DramParams = ValuesOf<typeof dramParams>;

export function fit(params: DramParams, chosen: ReadonlySet<string>): DramParams {
  const timing = timingOf(params.grade);
  const following = chosen.has('grade') ? TIMING_NAMES.filter((name) => !chosen.has(name)) : [];
  const fitted = { ...params, ...Object.fromEntries(following.map((name) => [name, timing[name]])) };
  if (!chosen.has('tRC') && (chosen.has('tRAS') || chosen.has('tRP')))
    fitted.tRC = Math.min(1000, fitted.tRAS + fitted.tRP);
  if (chosen.has('trace') && !chosen.has('pattern')) fitted.pattern = 'trace';
  if (chosen.has(RANKING_KEY) && !chosen.has('scheduler')) fitted.scheduler = 'custom';
  return fitted;
}

export function isGenerated({ pattern }: DramParams): boolean {
  return pattern !== 'trace' && pattern !== 'none';
}

export function tailor(params: DramParams): Tailoring {
  const { pattern, scheduler } = params;
  return unusedKeys(
    !isGenerated(params) && ['load', 'requests', 'arrivals', 'writeShare', 'seed'],
    pattern !== 'stream' && pattern !== 'mixed' && ['streams', 'stride'],
    pattern !== 'trace' && ['traceSpeed', 'trace'],
    scheduler !== 'custom' && [RANKING_KEY],
    !params.refresh && ['tREFI', 'tRFC'],
  );
}
