// The thesis's pin counts, and the rates on those pins.
import type { Claim, Lab, Setup } from '../../../engine/claims';
import type { ParamValues } from '../../../engine/params';
import { signalNamed } from '../../../engine/signals';
import { exact, withinPercent } from '../../../engine/tolerances';
import { thesis } from '../../../parts/payne/thesis';

function pinClaim(id: string, statement: string, section: string, published: number, params: ParamValues): Claim {
  return {
    id,
    statement,
    source: thesis(`section ${section}`),
    published,
    tolerance: exact(),
    setup: { params },
    measure: async (lab, setup) => (await lab.run(setup, 0)).metrics['nodes' in params ? 'linkPins' : 'pins'],
  };
}

async function measuredRate(lab: Lab, setup: Setup): Promise<number> {
  const sentBy = async (tick: number): Promise<[bits: number, nanoseconds: number]> => {
    const { model, run } = (await lab.run(setup, tick)).timeline;
    const flits = [1, 2, 3].map((network) => signalNamed(model, `out.sent${network}`).read(run.state));
    return [64 * (flits[0] + flits[1] + flits[2]), run.time / 1000];
  };
  const [[before, from], [after, to]] = [await sentBy(1000), await sentBy(9000)];
  return (after - before) / (to - from);
}

/** Messages on all three networks keep the pins busy, and both ends are fast enough to take them. */
const FLOODED = { load: 0, messageLoad: 1000, chipClock: 1000, fpgaClock: 200, duration: 10 };

function rateClaim(id: string, statement: string, published: number, dataPins: number, linkClock: number): Claim {
  return {
    id,
    statement,
    source: thesis('section 4.2'),
    published,
    tolerance: withinPercent(1, 'Gb/s, counted on the pins'),
    setup: { params: { dataPins, linkClock, ...FLOODED } },
    measure: measuredRate,
  };
}

export const bridgeClaims: readonly Claim[] = [
  pinClaim('pins-shared', 'Three networks on one 64-bit channel take 138 pins.', '4.1.2', 138, { dataPins: 64 }),
  pinClaim('pins-halves', 'Sending each flit in two halves takes 74 pins.', '4.1.2', 74, { dataPins: 32 }),
  pinClaim('pins-between-boards', 'Between boards, four quarters take 42 pins.', '5.1', 42, { nodes: 2 }),
  rateClaim(
    'rate-shared',
    'At 200 MHz, one 64-bit channel carries a third of three networks’ 38.4 Gb/s.',
    12.8,
    64,
    200,
  ),
  rateClaim('rate-halves', 'At 200 MHz, halves carry a sixth of three networks’ 38.4 Gb/s.', 6.4, 32, 200),
  rateClaim('rate-realistic', 'At 500 MHz, the top of the realistic range, halves carry 16 Gb/s.', 16, 32, 500),
  rateClaim('rate-five-sixths', 'At 1 GHz, halves carry five sixths of three networks’ 38.4 Gb/s.', 32, 32, 1000),
];
