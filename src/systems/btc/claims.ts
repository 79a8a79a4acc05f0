import type { Claim, RunResult, Setup } from '../../engine/claims';
import { byPart, exact, exactly } from '../../engine/tolerances';
import { IDLE_WORD } from '../../parts/btc/packet';
import { PAPER } from '../../parts/btc/wording';

function linesOut({ timeline }: RunResult): string[] {
  return timeline.model.output?.(timeline.run.state).trim().split('\n') ?? [];
}

const HEALTHY: Setup = { preset: 'new-header' };

/** The sequence and the addresses are the paper's. The other bytes are ours. */
const SIX_OUT = [
  '00 00 00 00 00 00 00 00 00 00',
  '04 05 00 00 00 00 20 07 34 12',
  '04 05 00 00 00 3F 20 0C CD AB',
  '23 00 00 00 00 3F 20 0C CD AB',
  '20 07 34 12 03 DE AD BE EF 55',
  '20 09 78 56 03 00 01 02 03 04',
].map((head) => head + ' 00'.repeat(70));

function wordZeroClaim(id: string, pins: string, statement: string, section: string, published: number): Claim {
  return {
    id,
    statement,
    source: `${PAPER}, section ${section}`,
    published,
    tolerance: exact(),
    setup: HEALTHY,
    async measure(lab) {
      const [pt, words] = await lab.trace(HEALTHY, ['pt', pins]);
      return words.findIndex((word) => word !== IDLE_WORD) - pt.indexOf(1);
    },
  };
}

export const btcClaims: readonly Claim[] = [
  {
    id: 'six-packet-test',
    statement:
      'After a precharge cycle, two writes, a read, a broadcast and a point-to-point packet all leave as specified.',
    source: `${PAPER}, section 5.1.2`,
    published: SIX_OUT.length,
    tolerance: byPart({ packets: exact(), parityErrors: exactly(0) }),
    remark: 'Packets right in all 80 words. The sequence and addresses are the paper’s; the other bytes are ours.',
    setup: { preset: 'six-packets' },
    async measure(lab, setup) {
      const run = await lab.run(setup);
      const packets = linesOut(run).filter((line, i) => line === SIX_OUT[i]).length;
      return { value: { packets, parityErrors: run.metrics.parityErrors }, shown: packets };
    },
  },
  {
    id: 'table-test',
    statement: 'After precharge, write x and write y, the table answers read y, read x and read y.',
    source: `${PAPER}, section 5.1.1`,
    published: ['y', 'x', 'y'],
    tolerance: exact(),
    setup: { params: { sequence: 'table-test' } },
    async measure(lab, setup) {
      const [, x, y, ...read] = linesOut(await lab.run(setup)).map((line) => line.split(' ').slice(6, 10).join());
      return read.map((entry) => (entry === x ? 'x' : entry === y ? 'y' : '?'));
    },
  },
  wordZeroClaim('in-at-4', 'ud', 'Upstream data arrives 4 cycles after pt.', '2.2.1', 4),
  wordZeroClaim('out-at-36', 'dd', 'Downstream data appears 36 cycles after pt.', '2.2.2', 36),
  {
    id: 'perr-delay',
    statement: 'perr rises 1 cycle after a parity error is detected.',
    source: `${PAPER}, section 3.11`,
    published: 1,
    tolerance: exact(),
    setup: { preset: 'flipped-bit' },
    async measure(lab, setup) {
      const [[ud, perr], [healthy]] = [await lab.trace(setup, ['ud', 'perr']), await lab.trace(HEALTHY, ['ud'])];
      return perr.indexOf(1) - ud.findIndex((word, cycle) => word !== healthy[cycle]);
    },
  },
];
