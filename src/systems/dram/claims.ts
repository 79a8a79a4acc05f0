import { verdictOf, type Claim, type Lab, type Setup } from '../../engine/claims';
import type { ParamValues } from '../../engine/params';
import reference from './dramsim3.json';
import { LOCK_UP_TRACE, referenceTrace, traceText, type Access } from './reference-traces';

const DRAMSIM3 =
  'Li, Yang, Reddy, Srivastava and Jacob, "DRAMsim3: A Cycle-Accurate, Thermal-Capable DRAM Simulator"; our runs of its commit 2981759';
const JEDEC = 'JEDEC, "DDR3 SDRAM Standard" (JESD79-3); arithmetic on the DDR3-1333 timing';

function traced(trace: readonly Access[], params: ParamValues = {}): Setup {
  return { params, inputs: { trace: { name: 'reference.trace', text: traceText(trace) } } };
}

function agreement(pattern: string, description: string): Claim {
  const cases = reference.cases.filter((each) => each.pattern === pattern);
  const listed = (latencies: number[]): string => `${latencies.map((latency) => latency.toFixed(1)).join(', ')} cycles`;
  return {
    id: `dramsim3-${pattern}`,
    statement: `On ${cases.length} traces of ${description}, the mean read latency, the row hit rate and the finishing cycle are DRAMsim3's.`,
    source: DRAMSIM3,
    published: listed(cases.map(({ readLatency }) => readLatency)),
    tolerance: 'latency within 3%, cycles within 2%, hit rate within 0.01',
    async measure(lab) {
      const runs = await Promise.all(
        cases.map((each) => lab.run(traced(referenceTrace(each), { pagePolicy: each.pagePolicy }))),
      );
      const agrees = runs.every(
        ({ metrics, timeline }, index) =>
          Math.abs(metrics.readLatency / cases[index].readLatency - 1) <= 0.03 &&
          Math.abs(timeline.tick / cases[index].cycles - 1) <= 0.02 &&
          Math.abs(metrics.rowHitRate - cases[index].rowHitRate) <= 0.01,
      );
      return { measured: listed(runs.map(({ metrics }) => metrics.readLatency)), verdict: verdictOf(agrees) };
    },
  };
}

function ceiling(id: string, statement: string, cyclesPerLine: number, params: ParamValues): Claim {
  const published = +(64 / (cyclesPerLine * 1.5)).toFixed(2);
  const setup = { params: { ...params, load: 2, refresh: false, requests: 10_000 } };
  return {
    id,
    statement,
    published,
    setup,
    source: JEDEC,
    tolerance: 'within 5%, in GB/s, and never above',
    async measure(lab) {
      const measured = +(await lab.run(setup)).metrics.bandwidth.toFixed(2);
      return { measured, verdict: verdictOf(measured <= published && measured >= 0.95 * published) };
    },
  };
}

/** The latency of the last of some reads, each of which finds the channel idle. */
async function lastLatency(lab: Lab, addresses: readonly number[]): Promise<number> {
  const total = async (count: number): Promise<number> => {
    const reads = addresses.slice(0, count).map((address, index) => ({ address, isWrite: false, due: 100 * index }));
    return count === 0 ? 0 : count * (await lab.run(traced(reads))).metrics.readLatency;
  };
  return (await total(addresses.length)) - (await total(addresses.length - 1));
}

export const dramClaims: readonly Claim[] = [
  agreement('stream', 'consecutive lines'),
  agreement('random', 'random lines'),
  agreement('conflict', 'new rows in one bank'),
  agreement('mixed', 'reads and writes'),
  {
    id: 'idle-latencies',
    statement: 'On an idle channel, a row hit, a closed bank and a row conflict each take a fixed time.',
    source: DRAMSIM3,
    published: '15, 25, 35 cycles',
    tolerance: 'exact',
    setup: { preset: 'hit-miss-conflict' },
    async measure(lab) {
      const latencies = await Promise.all([[0, 64], [0], [0, 65_536]].map((addresses) => lastLatency(lab, addresses)));
      const measured = `${latencies.join(', ')} cycles`;
      return { measured, verdict: verdictOf(measured === this.published) };
    },
  },
  ceiling('row-hit-ceiling', 'Row hits fill the bus: a line in every tCCD.', 4, { pattern: 'stream' }),
  ceiling('four-activate-ceiling', 'Random rows get four lines in every tFAW.', 5, {
    pattern: 'random',
    bankQueue: 32,
  }),
  ceiling('one-bank-ceiling', 'New rows in one bank get a line in every tRC.', 34, { pattern: 'conflict' }),
  {
    id: 'no-lock-up',
    statement:
      'A full write buffer behind a read of the same line, on which DRAMsim3 answers 10 reads and hangs, is served whole.',
    source: DRAMSIM3,
    published: '20 reads are due',
    tolerance: 'exact',
    setup: traced(LOCK_UP_TRACE),
    async measure(lab) {
      const { status, metrics } = await lab.run(traced(LOCK_UP_TRACE), 100_000);
      return { measured: `${metrics.reads} answered`, verdict: verdictOf(status === 'done' && metrics.reads === 20) };
    },
  },
];
