// The thesis's measurements of the memory controller alone.
import { listed, type Claim, type Figure, type Lab } from '../../../engine/claims';
import { atLeast, byPart, exact, rising, withinPercent } from '../../../engine/tolerances';
import type { BoardsSpec } from '../../../parts/payne/boards/spec';
import { LINE_BYTES } from '../../../parts/payne/packets/format';
import { thesis } from '../../../parts/payne/thesis';
import { BENCH_BATCH, runBench, type BenchResult } from './controller-bench';

const LOADS = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1];
const BENCH = `His bench’s batch sizes and the controller’s insides are not published; ours alternates ${BENCH_BATCH} writes and ${BENCH_BATCH} reads.`;

const SECTION = 'section 6.2.5';
const FULL_FIFO =
  'In our bench, data outruns commands at every load, so the FIFO is always full and only drains faster. The rate of his write data is not published.';

/** One figure of the bench, at each load. */
async function curveOf(lab: Lab, figure: keyof BenchResult, loads = LOADS): Promise<number[]> {
  const [{ controller }] = ((await lab.build({})).model.scene as BoardsSpec).boards;
  return loads.map((load) => runBench(controller, load)[figure]);
}

function spelt(curve: readonly number[]): string {
  return `From 10% to 100% load, in ns: ${curve.map(Math.round).join(', ')}.`;
}

/** A mean latency that is published as the end of a rising curve. */
async function plateauOf(lab: Lab, figure: keyof BenchResult): Promise<Figure> {
  const curve = await curveOf(lab, figure);
  const atFullLoad = curve[curve.length - 1];
  const value = { atFullLoad, fromLightToFullLoad: [curve[0], atFullLoad], fromLoadToLoad: curve };
  return { value, shown: Math.round(atFullLoad), remark: spelt(curve) };
}

const RISES_TO_IT = byPart({ atFullLoad: withinPercent(20), fromLightToFullLoad: rising() });

export const controllerClaims: readonly Claim[] = [
  {
    id: 'interface-peak',
    statement: 'The controller’s interface moves at most 3.2 GB/s: 256 bits in each 10 ns cycle.',
    source: thesis(SECTION),
    published: 3.2,
    tolerance: withinPercent(1, 'GB/s over the quickest 16 reads of the bench'),
    measure: async (lab) => (BENCH_BATCH * LINE_BYTES) / (await curveOf(lab, 'quickestBatch', [1]))[0],
  },
  {
    id: 'data-intact',
    statement: 'At every load, 1,024 lines are read back as they were written.',
    source: thesis(SECTION),
    published: 0,
    tolerance: exact('wrong beats'),
    measure: async (lab) => Math.max(...(await curveOf(lab, 'wrongBeats'))),
  },
  {
    id: 'least-read',
    statement: 'The quickest read, at 10% load, takes 80 ns.',
    source: thesis(SECTION),
    published: 80,
    tolerance: exact(),
    fitted: 'controllerDelay is set to give this figure. Nothing else is fitted.',
    measure: async (lab) => (await curveOf(lab, 'leastRead', [0.1]))[0],
  },
  {
    id: 'read-against-load',
    statement: 'The mean read latency rises with load, to about 196 ns.',
    source: thesis(`${SECTION}, Figure 29`),
    published: 196,
    tolerance: RISES_TO_IT,
    direction: byPart({ fromLoadToLoad: rising() }),
    remark: `At full load ours holds 16 commands, and a read waits for them all. His seems to queue fewer. ${BENCH}`,
    measure: (lab) => plateauOf(lab, 'meanRead'),
  },
  {
    id: 'slowest-read',
    statement: 'The slowest read takes 630 ns.',
    source: thesis(SECTION),
    published: 630,
    tolerance: withinPercent(20),
    remark: BENCH,
    measure: async (lab) => Math.max(...(await curveOf(lab, 'mostRead'))),
  },
  {
    id: 'write-plateau',
    statement: 'The time that write data waits for its command rises with load, and evens out at about 570 ns.',
    source: thesis(`${SECTION}, Figure 30`),
    published: 570,
    tolerance: RISES_TO_IT,
    whyNot: `Our curve falls to this figure, and his rises to it. ${FULL_FIFO}`,
    measure: (lab) => plateauOf(lab, 'meanWrite'),
  },
  {
    id: 'write-jump',
    statement: 'The mean write latency jumps near 35% load.',
    source: thesis(`${SECTION}, Figure 30`),
    published: 'a jump',
    tolerance: atLeast(2, 'the mean at 50% load, over that at 20%'),
    whyNot: FULL_FIFO,
    async measure(lab) {
      const curve = await curveOf(lab, 'meanWrite');
      return { ...listed([curve[4] / curve[1]], 2, 'times as long'), remark: spelt(curve) };
    },
  },
];
