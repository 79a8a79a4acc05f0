import { listed, type Claim, type Lab, type Setup, type Worded } from '../../engine/claims';
import type { ParamValues } from '../../engine/params';
import { atMost, both, byPart, exact, exactly, within, withinPercent } from '../../engine/tolerances';
import reference from './dramsim3.json';
import { LOCK_UP_TRACE, referenceTrace, traceText, type Access } from './reference-traces';

const DRAMSIM3 =
  'Li, Yang, Reddy, Srivastava and Jacob, "DRAMsim3: A Cycle-Accurate, Thermal-Capable DRAM Simulator"; our runs of its commit 2981759';
const JEDEC = 'JEDEC, "DDR3 SDRAM Standard" (JESD79-3); arithmetic on the DDR3-1333 timing';
const LINES = 10_000;

function traced(trace: readonly Access[], params: ParamValues = {}): Setup {
  return { params, inputs: { trace: { name: 'reference.trace', text: traceText(trace) } } };
}

function spelt(runs: readonly Record<'readLatency' | 'cycles' | 'rowHitRate', number>[]): Worded {
  const latency = runs.map((run) => run.readLatency);
  const value = { latency, cycles: runs.map((run) => run.cycles), hitRate: runs.map((run) => run.rowHitRate) };
  return { ...listed(latency, 1, 'cycles'), value };
}

function agreement(pattern: string, description: string): Claim {
  const cases = reference.cases.filter((each) => each.pattern === pattern);
  return {
    id: `dramsim3-${pattern}`,
    statement: `On ${cases.length} traces of ${description}, the mean read latency, the row hit rate and the finishing cycle are DRAMsim3's.`,
    source: DRAMSIM3,
    published: spelt(cases),
    tolerance: byPart({ latency: withinPercent(3), cycles: withinPercent(2), hitRate: within(0.01) }),
    async measure(lab) {
      const runs = await Promise.all(
        cases.map((each) => lab.outcome(traced(referenceTrace(each), { pagePolicy: each.pagePolicy }))),
      );
      return spelt(
        runs.map(({ metrics: { readLatency, rowHitRate }, cycles }) => ({ readLatency, cycles, rowHitRate })),
      );
    },
  };
}

function ceiling(id: string, statement: string, cyclesPerLine: number, params: ParamValues): Claim {
  const rateAt = (cycles: number): number => 64 / (cycles * 1.5);
  return {
    id,
    statement,
    source: JEDEC,
    published: rateAt(cyclesPerLine),
    tolerance: both(withinPercent(5), atMost(rateAt(cyclesPerLine)), 'GB/s, from the first line to the last'),
    setup: { params: { ...params, load: 2, refresh: false, requests: LINES } },
    async measure(lab, setup) {
      const first = await lab.outcome({ params: { ...setup.params, requests: 1 } });
      return rateAt(((await lab.outcome(setup)).cycles - first.cycles) / (LINES - 1));
    },
  };
}

/** The latency of the last of some reads, each of which finds the channel idle. */
async function lastLatency(lab: Lab, addresses: readonly number[]): Promise<number> {
  const total = async (count: number): Promise<number> => {
    const reads = addresses.slice(0, count).map((address, index) => ({ address, isWrite: false, due: 100 * index }));
    return count === 0 ? 0 : count * (await lab.metrics(traced(reads))).readLatency;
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
    published: listed([15, 25, 35], 0, 'cycles'),
    tolerance: exact(),
    setup: { preset: 'hit-miss-conflict' },
    async measure(lab) {
      const latencies = await Promise.all([[0, 64], [0], [0, 65_536]].map((addresses) => lastLatency(lab, addresses)));
      return listed(latencies, 0, 'cycles');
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
    tolerance: byPart({ reads: exactly(20), status: exactly('done') }),
    setup: traced(LOCK_UP_TRACE),
    async measure(lab, setup) {
      const { status, metrics } = await lab.run(setup, 100_000);
      return { value: { reads: metrics.reads, status }, shown: `${metrics.reads} answered` };
    },
  },
];
