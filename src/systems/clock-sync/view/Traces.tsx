import { extent, range } from 'd3';
import type { ReactElement } from 'react';
import { formatCount } from '../../../lib/numbers';
import { Chart, Line, Rule, type Sample } from '../../../ui/charts';
import { Region, type Rect } from '../../../ui/kit/diagram';
import { SAMPLES } from '../model/oscillators';

export type Pace = 'fast' | 'in-step' | 'slow';

interface Props extends Rect {
  readonly title: string;
  /** A value for each node, sample after sample. */
  readonly values: Float32Array;
  readonly paces: readonly Pace[];
  readonly cycles: number;
  readonly selected: number | undefined;
  readonly guide?: number;
}

const MARGINS = { left: 48, right: 12, top: 38, bottom: 28 };
/** Of the whole run: the time axis starts short, and doubles as it fills. */
const SHARES = [0.125, 0.25, 0.5];
/** Between the clocks of one pace, which share a path. */
const GAP: Sample = [NaN, NaN];

/** A line for each clock, from the start of the run. */
export function Traces({ title, values, paces, cycles, selected, guide, ...box }: Props): ReactElement {
  const samples = range(values.length / paces.length);
  const [low = 0, high = 0] = extent(values);
  const share = SHARES.find((each) => samples.length <= each * SAMPLES) ?? 1;
  const format = (sample: number): string => (sample === 0 ? '0' : `${formatCount(share * cycles)} cycles`);
  const x = { domain: [0, share * SAMPLES], ticks: [], ends: true, format };
  const y = { domain: [Math.min(low, -1), Math.max(high, 1)], nice: 4, format: formatCount };
  const traceOf = (node: number): Sample[] => samples.map((sample) => [sample, values[sample * paces.length + node]]);
  return (
    <g className="inert clock-chart">
      <Region {...box} title={title} />
      <Chart box={box} margins={MARGINS} x={x} y={y}>
        {[...new Set(paces)].map((pace) => (
          <Line
            key={pace}
            className={`clock-traces is-${pace}`}
            points={paces.flatMap((each, node) => (each === pace ? [...traceOf(node), GAP] : []))}
          />
        ))}
        {selected !== undefined && <Line points={traceOf(selected)} strokeWidth={2.4} />}
        {guide !== undefined && <Rule y={guide} stroke="var(--text)" strokeWidth={1.3} strokeDasharray="5 4" />}
      </Chart>
    </g>
  );
}
