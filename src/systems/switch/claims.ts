import { against, listed, type Claim, type Lab } from '../../engine/claims';
import type { Metrics } from '../../engine/readout-types';
import { atMost, below, between, byPart, firstHigher, firstLower, within } from '../../engine/tolerances';
import { thesis } from '../../parts/nowatzyk/thesis';
import type { SwitchParams } from './model/params';

type Params = Partial<SwitchParams>;

const SIZES = [2, 4, 8];
const SATURATED = { arrivals: 'saturated' } as const;

/** Without `--full`, a run offers about `packets` packets, whatever its ports. */
function measure(lab: Lab, { ports = 8, ...params }: Params, packets = 160_000): Promise<Metrics> {
  return lab.metrics({ params: { ...params, ports, duration: lab.full ? 1_000_000 : packets / ports } });
}

/** For each metric, its value in each design. */
async function compare(lab: Lab, designs: readonly Params[], packets?: number): Promise<(metric: string) => number[]> {
  const runs = await Promise.all(designs.map((params) => measure(lab, params, packets)));
  return (metric) => runs.map((metrics) => metrics[metric]);
}

function saturationClaim(id: string, kind: string, params: Params, printed: number[], margin = 0.004): Claim {
  return {
    id,
    statement: `With ${kind}, a crossbar and a register file of 2, 4 and 8 ports keep their outputs equally busy, for these shares of the time.`,
    source: thesis('Table 2-2'),
    published: listed(printed, 3),
    tolerance: byPart({ crossbar: within(margin), registerFile: within(margin) }),
    setup: { preset: 'saturation', params },
    async measure(lab) {
      const designs = SIZES.map((ports) => ({ ...SATURATED, ...params, ports }));
      const of = await compare(lab, designs, 600_000);
      const value = { crossbar: of('utilization'), registerFile: of('fileUtilization') };
      const remark = `The register file gives ${listed(value.registerFile, 3).shown}.`;
      return { ...listed(value.crossbar, 3), value, remark };
    },
  };
}

export const switchClaims: readonly Claim[] = [
  saturationClaim('fixed', 'fixed lengths', {}, [0.833, 0.775, 0.752]),
  saturationClaim('fixed-clocked', 'fixed lengths and clocked inputs', { clocked: true }, [0.833, 0.775, 0.752]),
  saturationClaim('exponential', 'exponential lengths', { lengths: 'exponential' }, [0.75, 0.669, 0.64]),
  {
    ...saturationClaim(
      'exponential-clocked',
      'exponential lengths and clocked inputs',
      { lengths: 'exponential', clocked: true },
      [0.738, 0.657, 0.63],
      0.015,
    ),
    remark: 'The clocked input is our reading of Figure 2-7.',
  },
  {
    id: 'few-long-packets',
    statement: 'The worst loss comes when a few large packets interfere with many short ones.',
    source: thesis('section 2.3.2'),
    published: 'worst with a few long',
    tolerance: firstLower('the busy share with 10% of long packets, and with 35%, 65% or none, at a ratio of 25'),
    setup: { preset: 'mixed-sizes', params: { ports: 8, shortShare: 0.9 } },
    async measure(lab) {
      const mixed = (shortShare: number): Params => ({ ...SATURATED, lengths: 'bimodal', shortShare });
      const [few, ...others] = (await compare(lab, [0.9, 0.65, 0.35, 1].map(mixed)))('utilization');
      return { value: [few, Math.min(...others)], shown: `${few.toFixed(3)} against ${listed(others, 3).shown}` };
    },
  },
  {
    id: 'extra-registers',
    statement: 'Variable lengths gain more from extra registers than fixed ones do.',
    source: thesis('section 2.3.2'),
    published: 'more',
    tolerance: firstHigher('the gain over the crossbar from 8 extra registers, with 8 ports'),
    setup: { preset: 'extra-registers', params: { ports: 8 } },
    async measure(lab) {
      const gain = async (lengths: Params['lengths']): Promise<number> => {
        const metrics = await measure(lab, { ...SATURATED, lengths, extraRegisters: 8 }, 400_000);
        return metrics.fileUtilization - metrics.utilization;
      };
      return against(await gain('exponential'), await gain('fixed'));
    },
  },
  {
    id: 'lower-latency',
    statement: 'Register files offer lower latencies than crossbars.',
    source: thesis('section 2.3.4'),
    published: 'lower',
    tolerance: below(1, 'the ratio of their mean waits at loads of 20, 50 and 70%, with 8 ports'),
    setup: { params: { ports: 8 } },
    async measure(lab) {
      const designs = [0.2, 0.5, 0.7].map((load) => ({ load, clocked: true }));
      const of = await compare(lab, designs);
      const [file, crossbar] = [of('fileWait'), of('wait')];
      const shown = `${listed(file, 2).shown} against ${listed(crossbar, 2, 'packet times').shown}`;
      return { value: file.map((wait, i) => wait / crossbar[i]), shown };
    },
  },
  {
    id: 'seventy-against-twenty',
    statement: 'A register file at 70% load has a lower mean latency than a crossbar at 20%, with fixed lengths.',
    source: thesis('section 2.3.3'),
    published: 'lower',
    tolerance: firstLower('the mean wait, with 8 ports'),
    whyNot:
      'Even with endless slots, random arrivals at 70% wait 0.7 / (2 × 0.3) packet times for their output. The crossbar at 20% is seldom blocked.',
    setup: { params: { ports: 8, clocked: true } },
    async measure(lab) {
      const [busy, quiet] = await Promise.all([0.7, 0.2].map((load) => measure(lab, { load, clocked: true })));
      return against(busy.fileWait, quiet.wait, 'packet times');
    },
  },
  {
    id: 'fixed-is-faster',
    statement: 'Packets of a fixed size considerably reduce the latency.',
    source: thesis('section 2.3.4'),
    published: 'considerably',
    tolerance: atMost(2 / 3, 'the share of the wait with exponential lengths, in both designs at 50% load'),
    setup: { params: { ports: 8, load: 0.5, lengths: 'exponential' } },
    async measure(lab) {
      const fixed = await measure(lab, { load: 0.5, lengths: 'fixed' });
      const variable = await measure(lab, { load: 0.5, lengths: 'exponential' });
      return listed([fixed.wait / variable.wait, fixed.fileWait / variable.fileWait], 2, 'of the wait');
    },
  },
  {
    id: 'clock-hardly-matters',
    statement: 'There is no significant difference in latency between clocked and unclocked operation.',
    source: thesis('section 2.3.4'),
    published: 'a few percent',
    tolerance: between(-10, 10, 'the change of the wait in percent, in both designs at 50% load with fixed lengths'),
    setup: { params: { ports: 8, load: 0.5, clocked: true } },
    async measure(lab) {
      const [clocked, free] = await Promise.all([true, false].map((clocked) => measure(lab, { load: 0.5, clocked })));
      const changes = [clocked.wait / free.wait, clocked.fileWait / free.fileWait].map((ratio) => 100 * (ratio - 1));
      return listed(changes, 1, 'percent');
    },
  },
];
