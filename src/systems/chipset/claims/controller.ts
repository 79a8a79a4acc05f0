// The thesis's measurements of the memory controller alone.
import { verdictOf, type Claim, type Finding, type Lab } from '../../../engine/claims';
import type { BoardsSpec } from '../../../parts/payne/boards/spec';
import type { ControllerSpec } from '../../../parts/payne/memory-interface/spec';
import { LINE_BYTES } from '../../../parts/payne/packets/format';
import { BENCH_BATCH, runBench, type BenchResult } from './controller-bench';
import { isNear, THESIS } from './thesis';

const LOADS = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1];
const BENCH = `His bench’s batch sizes and the controller’s insides are not published; ours alternates ${BENCH_BATCH} writes and ${BENCH_BATCH} reads.`;

async function controllerOf(lab: Lab): Promise<ControllerSpec> {
  return ((await lab.build({})).model.scene as BoardsSpec).boards[0].controller;
}

function benchClaim(
  claim: Omit<Claim, 'source' | 'measure'>,
  figure: string,
  judge: (curve: BenchResult[]) => Finding,
): Claim {
  return {
    ...claim,
    source: `${THESIS}, section 6.2.5${figure}`,
    async measure(lab) {
      const controller = await controllerOf(lab);
      return judge(LOADS.map((load) => runBench(controller, load)));
    },
  };
}

function curveOf(values: readonly number[]): string {
  return `From 10% to 100% load, in ns: ${values.map(Math.round).join(', ')}.`;
}

export const controllerClaims: readonly Claim[] = [
  {
    id: 'interface-peak',
    statement: 'The controller’s interface moves at most 3.2 GB/s: 256 bits in each 10 ns cycle.',
    source: `${THESIS}, section 6.2.5`,
    published: 3.2,
    tolerance: 'within 1%, in GB/s over the quickest 16 reads of the bench',
    async measure(lab) {
      const { quickestBatch } = runBench(await controllerOf(lab), 1);
      const measured = +((BENCH_BATCH * LINE_BYTES) / quickestBatch).toPrecision(3);
      return { measured, verdict: verdictOf(isNear(measured, 3.2, 0.01)) };
    },
  },
  benchClaim(
    {
      id: 'data-intact',
      statement: 'At every load, 1,024 lines are read back as they were written.',
      published: 0,
      tolerance: 'exact: wrong beats',
    },
    '',
    (curve) => {
      const measured = curve.reduce((sum, { wrongBeats }) => sum + wrongBeats, 0);
      return { measured, verdict: verdictOf(measured === 0) };
    },
  ),
  benchClaim(
    { id: 'least-read', statement: 'The quickest read, at 10% load, takes 80 ns.', published: 80, tolerance: 'exact' },
    '',
    ([{ leastRead: measured }]) => ({
      measured,
      verdict: verdictOf(measured === 80),
      remark: 'Calibration, not evidence: controllerDelay is set to give this figure. Nothing else is fitted.',
    }),
  ),
  benchClaim(
    {
      id: 'read-against-load',
      statement: 'The mean read latency rises with load, to about 196 ns.',
      published: 196,
      tolerance: 'within 20%, in ns at full load; the same direction if it rises with load',
    },
    ', Figure 29',
    (curve) => {
      const means = curve.map(({ meanRead }) => meanRead);
      const measured = Math.round(means[means.length - 1]);
      const rises = means.every((mean, step) => step === 0 || mean > 0.95 * means[step - 1]) && measured > means[0];
      const verdict = isNear(measured, 196, 0.2) ? 'reproduced' : rises ? 'same-direction' : 'not-reproduced';
      const reason = 'At full load ours holds 16 commands, and a read waits for them all. His seems to queue fewer.';
      return { measured, verdict, remark: `${curveOf(means)} ${reason} ${BENCH}` };
    },
  ),
  benchClaim(
    { id: 'slowest-read', statement: 'The slowest read takes 630 ns.', published: 630, tolerance: 'within 20%' },
    '',
    (curve) => {
      const measured = Math.max(...curve.map(({ mostRead }) => mostRead));
      return { measured, verdict: verdictOf(isNear(measured, 630, 0.2)), remark: BENCH };
    },
  ),
  benchClaim(
    {
      id: 'write-plateau',
      statement: 'Under heavy load, write data waits about 570 ns for its command.',
      published: 570,
      tolerance: 'within 20%, in ns at full load',
    },
    ', Figure 30',
    (curve) => {
      const measured = Math.round(curve[curve.length - 1].meanWrite);
      const remark = `Weak evidence: our curve falls to this figure, and his rises to it. It is the time that a full write data FIFO takes to drain. ${BENCH}`;
      return { measured, verdict: verdictOf(isNear(measured, 570, 0.2)), remark };
    },
  ),
  benchClaim(
    {
      id: 'write-jump',
      statement: 'The mean write latency jumps near 35% load.',
      published: 'a jump',
      tolerance: 'at 50% load it is at least twice what it is at 20%',
    },
    ', Figure 30',
    (curve) => {
      const means = curve.map(({ meanWrite }) => meanWrite);
      const jumps = means[4] >= 2 * means[1];
      const reason =
        'In our bench, data outruns commands at every load, so the FIFO is always full and only drains faster.';
      return {
        measured: jumps ? 'a jump' : 'no jump',
        verdict: verdictOf(jumps),
        remark: `${curveOf(means)} ${jumps ? BENCH : `${reason} The rate of his write data is not published.`}`,
      };
    },
  ),
];
