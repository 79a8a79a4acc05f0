import { memo, type ReactElement } from 'react';
import { numberOf } from '../../../engine/readouts';
import type { NodePlan } from '../../../parts/network/view/channels/map-plan';
import { pathOf, useLinkPlan } from '../../../parts/nowatzyk/view/link-plan';
import { FrameStage, Label, Part, rect, Region, squareAround, useSelectable } from '../../../ui/kit/diagram';
import type { ViewProps } from '../../../ui/kit/view';
import { LOCKED_SPREAD, SAMPLES, ticksPerSample } from '../model/oscillators';
import { CYCLES_PER_TICK, PPM, type ClockNetwork } from '../model/params';
import type { ClockFrame } from '../model/readings';
import { Traces, type Pace } from './Traces';
import './clock-sync.css';

const WORLD = { left: 0, top: 0, right: 700, bottom: 484 };
const GRAPH = { x: 2, y: 34, width: 406, height: 450 };
const CHART = { x: 420, width: 280, height: 237 };
const LEAST_NUMBERED = 12;
const KEYS = [
  { label: 'fast', colour: 'var(--id-4)' },
  { label: 'in step', colour: 'var(--good)' },
  { label: 'slow', colour: 'var(--id-1)' },
  { label: 'link at its limit', colour: 'var(--warning)' },
  { label: 'equation 3.8', colour: 'var(--text)', mark: 'dashes' },
];

function paceOf(drift: number): Pace {
  return Math.abs(drift) < LOCKED_SPREAD / PPM ? 'in-step' : drift > 0 ? 'fast' : 'slow';
}

interface Props {
  readonly network: ClockNetwork;
  readonly plan: NodePlan;
  readonly frame: ClockFrame;
  readonly selected: number | undefined;
}

function LinkLine({ plan, frame, link }: Props & { link: number }): ReactElement {
  const [path, condition] = [pathOf(plan.curves[link]), frame.links[link]];
  const look = { fine: '', limited: 'is-waiting', cut: 'is-fault line-control' }[condition];
  return (
    <g className={`line ${look}`} {...useSelectable(`link/${link}`, `Link ${link}: ${condition}`)}>
      <path className="line-reach" d={path} />
      <path className="line-core" d={path} />
    </g>
  );
}

function Dial({ plan, frame, node }: Props & { node: number }): ReactElement {
  const [{ x, y }, { radius }] = [plan.places[node], plan];
  const [pace, hub] = [paceOf(frame.drifts[node]), radius >= LEAST_NUMBERED ? 7.5 : 0];
  return (
    <Part thing={`clock/${node}`} label={`Clock ${node}: ${pace}`} box={squareAround({ x, y }, radius)}>
      <g className={`dial is-${pace}`} transform={`translate(${x} ${y})`}>
        <circle r={radius} />
        <path
          d={`M${-0.48 * radius} 0L0 ${-1.25 * radius}L${0.48 * radius} 0z`}
          transform={`rotate(${frame.phases[node]})`}
        />
        {hub > 0 && <circle className="dial-hub" r={hub} />}
        {hub > 0 && <Label kind="bits" text={node} />}
      </g>
    </Part>
  );
}

const Clocks = memo(function Clocks(props: Props): ReactElement {
  const { network, frame, selected } = props;
  const { topology, links } = network;
  const paces = Array.from(frame.drifts, paceOf);
  const shared = { ...CHART, paces, selected, cycles: SAMPLES * ticksPerSample(network) * CYCLES_PER_TICK };
  return (
    <>
      <Region {...rect(0, 0, CHART.x - 10, WORLD.bottom)} title="Clocks: each hand shows a phase" />
      {links.map((_, link) => (
        <LinkLine key={link} link={link} {...props} />
      ))}
      {Array.from({ length: topology.routers }, (_, node) => (
        <Dial key={node} node={node} {...props} />
      ))}
      <Traces
        {...shared}
        y={0}
        title="Rates, in ppm from nominal"
        values={frame.rateTrace}
        guide={frame.predictedRate}
      />
      <Traces
        {...shared}
        y={WORLD.bottom - CHART.height}
        title="Phases, in degrees from the mean"
        values={frame.phaseTrace}
      />
    </>
  );
});

export default function ClockView(view: ViewProps<ClockNetwork, ClockFrame>): ReactElement {
  const network = view.scene;
  const { topology } = network;
  const plan = useLinkPlan(topology, GRAPH, 17);
  const selected = numberOf(view.selection, 'clock', topology.routers);
  const clock = selected ?? topology.routers >> 1;
  const buttons = [
    {
      label: `Kick clock ${clock}`,
      hint: 'Upset its phase by 180°. Select another clock to kick that.',
      deed: { type: 'kick', clock },
    },
  ];
  return (
    <FrameStage
      label="Coupled clocks"
      view={view}
      buttons={buttons}
      world={WORLD}
      keys={KEYS}
      draw={({ frame }) => <Clocks network={network} plan={plan} frame={frame} selected={selected} />}
    />
  );
}
