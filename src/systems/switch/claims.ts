import { verdictOf, type Claim, type Lab } from '../../engine/claims';
import type { Metrics } from '../../engine/readout-types';
import { formatNumber } from '../../lib/numbers';
import { thesis } from '../../parts/nowatzyk/thesis';
import type { SwitchParams } from './model/params';

type Params = Partial<SwitchParams>;

const SIZES = [2, 4, 8];
const SATURATED = { arrivals: 'saturated' } as const;

/** Without `--full`, a run offers about `packets` packets, whatever its ports. */
async function measure(lab: Lab, { ports = 8, ...params }: Params, packets = 160_000): Promise<Metrics> {
  return (await lab.run({ params: { ...params, ports, duration: lab.full ? 1_000_000 : packets / ports } })).metrics;
}

function listed(values: readonly number[], digits = 3): string {
  return values.map((value) => value.toFixed(digits)).join(', ');
}

function saturationClaim(
  id: string,
  kind: string,
  params: Params,
  printed: number[],
  within: number,
  remark?: string,
): Claim {
  return {
    id,
    statement: `With ${kind}, a crossbar and a register file of 2, 4 and 8 ports keep their outputs equally busy, for these shares of the time.`,
    source: thesis('Table 2-2'),
    published: listed(printed),
    tolerance: `within ${within}, in both designs`,
    setup: { preset: 'saturation', params },
    async measure(lab) {
      const runs = await Promise.all(SIZES.map((ports) => measure(lab, { ...SATURATED, ...params, ports }, 600_000)));
      const holds = runs.every(({ utilization, fileUtilization }, i) =>
        [utilization, fileUtilization].every((busy) => Math.abs(busy - printed[i]) <= within),
      );
      const file = `The register file gives ${listed(runs.map(({ fileUtilization }) => fileUtilization))}.`;
      return {
        measured: listed(runs.map(({ utilization }) => utilization)),
        verdict: verdictOf(holds),
        remark: remark ? `${file} ${remark}` : file,
      };
    },
  };
}

export const switchClaims: readonly Claim[] = [
  saturationClaim('fixed', 'fixed lengths', {}, [0.833, 0.775, 0.752], 0.004),
  saturationClaim('fixed-clocked', 'fixed lengths and clocked inputs', { clocked: true }, [0.833, 0.775, 0.752], 0.004),
  saturationClaim('exponential', 'exponential lengths', { lengths: 'exponential' }, [0.75, 0.669, 0.64], 0.004),
  saturationClaim(
    'exponential-clocked',
    'exponential lengths and clocked inputs',
    { lengths: 'exponential', clocked: true },
    [0.738, 0.657, 0.63],
    0.015,
    'The clocked input is our reading of Figure 2-7.',
  ),
  {
    id: 'few-long-packets',
    statement: 'The worst loss comes when a few large packets interfere with many short ones.',
    source: thesis('section 2.3.2'),
    published: 'worst with a few long',
    tolerance: 'outputs are less busy with 10% of long packets than with 35%, 65% or none, at a ratio of 25',
    setup: { preset: 'mixed-sizes', params: { ports: 8, shortShare: 0.9 } },
    async measure(lab) {
      const runs = await Promise.all(
        [0.9, 0.65, 0.35, 1].map((shortShare) => measure(lab, { ...SATURATED, lengths: 'bimodal', shortShare })),
      );
      const [few, ...others] = runs.map(({ utilization }) => utilization);
      return { measured: `${listed([few])} against ${listed(others)}`, verdict: verdictOf(few < Math.min(...others)) };
    },
  },
  {
    id: 'extra-registers',
    statement: 'Variable lengths gain more from extra registers than fixed ones do.',
    source: thesis('section 2.3.2'),
    published: 'more',
    tolerance: 'the gain over the crossbar from 8 extra registers, with 8 ports, is larger',
    setup: { preset: 'extra-registers', params: { ports: 8 } },
    async measure(lab) {
      const runs = await Promise.all(
        (['exponential', 'fixed'] as const).map((lengths) =>
          measure(lab, { ...SATURATED, lengths, extraRegisters: 8 }, 400_000),
        ),
      );
      const [variable, fixed] = runs.map(({ utilization, fileUtilization }) => fileUtilization - utilization);
      return { measured: `${listed([variable])} against ${listed([fixed])}`, verdict: verdictOf(variable > fixed) };
    },
  },
  {
    id: 'lower-latency',
    statement: 'Register files offer lower latencies than crossbars.',
    source: thesis('section 2.3.4'),
    published: 'lower',
    tolerance: 'a shorter mean wait at loads of 20, 50 and 70%, with 8 ports',
    setup: { params: { ports: 8 } },
    async measure(lab) {
      const runs = await Promise.all([0.2, 0.5, 0.7].map((load) => measure(lab, { load, clocked: true })));
      const measured = `${listed(
        runs.map(({ fileWait }) => fileWait),
        2,
      )} against ${listed(
        runs.map(({ wait }) => wait),
        2,
      )} packet times`;
      return { measured, verdict: verdictOf(runs.every(({ wait, fileWait }) => fileWait < wait)) };
    },
  },
  {
    id: 'seventy-against-twenty',
    statement: 'A register file at 70% load has a lower mean latency than a crossbar at 20%, with fixed lengths.',
    source: thesis('section 2.3.3'),
    published: 'lower',
    tolerance: 'a shorter mean wait, with 8 ports',
    setup: { params: { ports: 8, clocked: true } },
    async measure(lab) {
      const [{ fileWait }, { wait }] = await Promise.all(
        [0.7, 0.2].map((load) => measure(lab, { load, clocked: true })),
      );
      const remark =
        'Even with endless slots, random arrivals at 70% wait 0.7 / (2 × 0.3) packet times for their output. The crossbar at 20% is seldom blocked.';
      return {
        measured: `${formatNumber(fileWait)} against ${formatNumber(wait)} packet times`,
        verdict: verdictOf(fileWait < wait),
        remark,
      };
    },
  },
  {
    id: 'fixed-is-faster',
    statement: 'Packets of a fixed size considerably reduce the latency.',
    source: thesis('section 2.3.4'),
    published: 'considerably',
    tolerance: 'at most two thirds of the wait with exponential lengths, in both designs at 50% load',
    setup: { params: { ports: 8, load: 0.5, lengths: 'exponential' } },
    async measure(lab) {
      const [fixed, variable] = await Promise.all(
        (['fixed', 'exponential'] as const).map((lengths) => measure(lab, { load: 0.5, lengths })),
      );
      const shares = [fixed.wait / variable.wait, fixed.fileWait / variable.fileWait];
      return { measured: `${listed(shares, 2)} of the wait`, verdict: verdictOf(Math.max(...shares) <= 2 / 3) };
    },
  },
  {
    id: 'clock-hardly-matters',
    statement: 'There is no significant difference in latency between clocked and unclocked operation.',
    source: thesis('section 2.3.4'),
    published: 'a few percent',
    tolerance: 'the waits are within 10%, in both designs at 50% load with fixed lengths',
    setup: { params: { ports: 8, load: 0.5, clocked: true } },
    async measure(lab) {
      const [clocked, free] = await Promise.all([true, false].map((clocked) => measure(lab, { load: 0.5, clocked })));
      const changes = [clocked.wait / free.wait, clocked.fileWait / free.fileWait].map((ratio) => 100 * (ratio - 1));
      return {
        measured: `${listed(changes, 1)} percent`,
        verdict: verdictOf(changes.every((change) => Math.abs(change) <= 10)),
      };
    },
  },
];
