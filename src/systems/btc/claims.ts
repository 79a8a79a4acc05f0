import { verdictOf, type Claim, type Finding, type Lab, type Setup } from '../../engine/claims';
import { Run } from '../../engine/history/run';
import { signalNamed } from '../../engine/signals';
import { IDLE_WORD } from '../../parts/btc/packet';
import { PAPER } from '../../parts/btc/wording';

/** Each signal's value in every cycle of a run. */
async function waves(lab: Lab, setup: Setup, ...names: string[]): Promise<number[][]> {
  const { model, scenario } = await lab.build(setup);
  const run = new Run(model, scenario);
  const signals = names.map((name) => signalNamed(model, name));
  const values = signals.map((): number[] => []);
  for (; !run.finished; run.advanceTo(run.tick + 1))
    signals.forEach((signal, i) => values[i].push(signal.read(run.state)));
  return values;
}

async function linesOut(lab: Lab, setup: Setup): Promise<{ lines: string[]; parityErrors: number }> {
  const { timeline, metrics } = await lab.run(setup);
  return {
    lines: timeline.model.output?.(timeline.run.state).trim().split('\n') ?? [],
    parityErrors: metrics.parityErrors,
  };
}

const SIX_PACKETS: Setup = { preset: 'six-packets' };
const TABLE_TEST: Setup = { params: { sequence: 'table-test' } };

/** The sequence and the addresses are the paper's. The other bytes are ours. */
const SIX_OUT = [
  '00 00 00 00 00 00 00 00 00 00',
  '04 05 00 00 00 00 20 07 34 12',
  '04 05 00 00 00 3F 20 0C CD AB',
  '23 00 00 00 00 3F 20 0C CD AB',
  '20 07 34 12 03 DE AD BE EF 55',
  '20 09 78 56 03 00 01 02 03 04',
].map((head) => head + ' 00'.repeat(70));

async function sixPackets(lab: Lab): Promise<Finding> {
  const { lines, parityErrors } = await linesOut(lab, SIX_PACKETS);
  const measured = SIX_OUT.filter((line, i) => lines[i] === line).length;
  const remark = 'Packets right in all 80 words. The sequence and addresses are the paper’s; the other bytes are ours.';
  return { measured, verdict: verdictOf(measured === SIX_OUT.length && parityErrors === 0), remark };
}

async function tableTest(lab: Lab): Promise<Finding> {
  const entries = (await linesOut(lab, TABLE_TEST)).lines.map((line) => line.split(' ').slice(6, 10).join());
  const [, x, y, ...read] = entries;
  const measured = read.map((entry) => (entry === x ? 'x' : entry === y ? 'y' : '?')).join(', ');
  return { measured, verdict: verdictOf(measured === 'y, x, y') };
}

function wordZeroClaim(id: string, pins: string, statement: string, section: string, published: number): Claim {
  const setup = { preset: 'new-header' };
  return {
    id,
    statement,
    source: `${PAPER}, section ${section}`,
    published,
    tolerance: 'exact',
    setup,
    async measure(lab) {
      const [pt, words] = await waves(lab, setup, 'pt', pins);
      const measured = words.findIndex((word) => word !== IDLE_WORD) - pt.indexOf(1);
      return { measured, verdict: verdictOf(measured === published) };
    },
  };
}

const BAD_WORD: Setup = { preset: 'flipped-bit' };

async function perrDelay(lab: Lab): Promise<Finding> {
  const [[ud, perr], [healthy]] = [
    await waves(lab, BAD_WORD, 'ud', 'perr'),
    await waves(lab, { preset: 'new-header' }, 'ud'),
  ];
  const measured = perr.indexOf(1) - ud.findIndex((word, cycle) => word !== healthy[cycle]);
  return { measured, verdict: verdictOf(measured === 1) };
}

export const btcClaims: readonly Claim[] = [
  {
    id: 'six-packet-test',
    statement:
      'After a precharge cycle, two writes, a read, a broadcast and a point-to-point packet all leave as specified.',
    source: `${PAPER}, section 5.1.2`,
    published: SIX_OUT.length,
    tolerance: 'exact',
    setup: SIX_PACKETS,
    measure: sixPackets,
  },
  {
    id: 'table-test',
    statement: 'After precharge, write x and write y, the table answers read y, read x and read y.',
    source: `${PAPER}, section 5.1.1`,
    published: 'y, x, y',
    tolerance: 'exact',
    setup: TABLE_TEST,
    measure: tableTest,
  },
  wordZeroClaim('in-at-4', 'ud', 'Upstream data arrives 4 cycles after pt.', '2.2.1', 4),
  wordZeroClaim('out-at-36', 'dd', 'Downstream data appears 36 cycles after pt.', '2.2.2', 36),
  {
    id: 'perr-delay',
    statement: 'perr rises 1 cycle after a parity error is detected.',
    source: `${PAPER}, section 3.11`,
    published: 1,
    tolerance: 'exact',
    setup: BAD_WORD,
    measure: perrDelay,
  },
];
