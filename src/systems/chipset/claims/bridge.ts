// The thesis's pin counts, and the rates on those pins.
import { verdictOf, type Claim, type Lab, type Setup } from '../../../engine/claims';
import { Run } from '../../../engine/history/run';
import { signalNamed } from '../../../engine/signals';
import { isNear, THESIS } from './thesis';

function pinClaim(
  id: string,
  statement: string,
  section: string,
  published: number,
  setup: Setup,
  metric = 'pins',
): Claim {
  return {
    id,
    statement,
    published,
    setup,
    source: `${THESIS}, section ${section}`,
    tolerance: 'exact',
    async measure(lab) {
      const measured = (await lab.run(setup, 0)).metrics[metric];
      return { measured, verdict: verdictOf(measured === published) };
    },
  };
}

/** Messages on all three networks keep the pins busy, and both ends are fast enough to take them. */
function flooded(dataPins: number, linkClock: number): Setup {
  return { params: { dataPins, linkClock, load: 0, messageLoad: 1000, chipClock: 1000, fpgaClock: 200, duration: 10 } };
}

async function measuredRate(lab: Lab, setup: Setup): Promise<number> {
  const { model, scenario } = await lab.build(setup);
  const run = new Run(model, scenario);
  const sentBy = (tick: number): [bits: number, nanoseconds: number] => {
    run.advanceTo(tick);
    const flits = [1, 2, 3].map((network) => signalNamed(model, `out.sent${network}`).read(run.state));
    return [64 * (flits[0] + flits[1] + flits[2]), run.time / 1000];
  };
  const [[before, from], [after, to]] = [sentBy(1000), sentBy(9000)];
  return +((after - before) / (to - from)).toPrecision(3);
}

function rateClaim(id: string, statement: string, published: number, setup: Setup): Claim {
  return {
    id,
    statement,
    published,
    setup,
    source: `${THESIS}, section 4.2`,
    tolerance: 'within 1%, in Gb/s counted on the pins',
    async measure(lab) {
      const measured = await measuredRate(lab, setup);
      return { measured, verdict: verdictOf(isNear(measured, published, 0.01)) };
    },
  };
}

export const bridgeClaims: readonly Claim[] = [
  pinClaim('pins-shared', 'Three networks on one 64-bit channel take 138 pins.', '4.1.2', 138, {
    params: { dataPins: 64 },
  }),
  pinClaim('pins-halves', 'Sending each flit in two halves takes 74 pins.', '4.1.2', 74, { params: { dataPins: 32 } }),
  pinClaim(
    'pins-between-boards',
    'Between boards, four quarters take 42 pins.',
    '5.1',
    42,
    { params: { nodes: 2 } },
    'linkPins',
  ),
  rateClaim(
    'rate-shared',
    'At 200 MHz, one 64-bit channel carries a third of three networks’ 38.4 Gb/s.',
    12.8,
    flooded(64, 200),
  ),
  rateClaim('rate-halves', 'At 200 MHz, halves carry a sixth of three networks’ 38.4 Gb/s.', 6.4, flooded(32, 200)),
  rateClaim(
    'rate-realistic',
    'At 500 MHz, the top of the realistic range, halves carry 16 Gb/s.',
    16,
    flooded(32, 500),
  ),
  rateClaim(
    'rate-five-sixths',
    'At 1 GHz, halves carry five sixths of three networks’ 38.4 Gb/s.',
    32,
    flooded(32, 1000),
  ),
];
