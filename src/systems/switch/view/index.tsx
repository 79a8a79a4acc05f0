import type { ReactElement } from 'react';
import { FrameStage, type Instant, type ViewProps } from '../../../ui/kit/diagram';
import type { SwitchFrame } from '../model/frame';
import { TICKS_PER_PACKET, type SwitchParams } from '../model/params';
import { floorPlanOf, HEADING, WIDTH } from './floor-plan';
import { SwitchPanel } from './SwitchPanel';
import './switch.css';

const GAP = 10;
const LEAST_PITCH = 22;

function Switches(props: Instant<SwitchFrame> & { ports: number; height: number }): ReactElement[] {
  const { frame, phase, ports, height } = props;
  const plan = floorPlanOf(ports, (height - GAP) / 2);
  // A paused run rests at one half, and must show the frame's own instant.
  const [time, share] = [frame.time + (phase - 0.5) / TICKS_PER_PACKET, Math.max(0, 2 * phase - 1)];
  return frame.now.map((panel, i) => (
    <g key={panel.kind} transform={`translate(0 ${i * (plan.height + GAP)})`}>
      <SwitchPanel plan={plan} panel={panel} time={time} share={share} next={frame.next[i]} />
    </g>
  ));
}

const KEYS = [
  { label: 'packet, with its output' },
  { label: 'kept from an idle output', colour: 'var(--text)', mark: 'ring' },
  { label: 'waits for a busy one', mark: 'dashes' },
];

export default function SwitchView(view: ViewProps<SwitchParams, SwitchFrame>): ReactElement {
  const { ports } = view.scene;
  const bottom = Math.max(320, 2 * (HEADING + 12 + ports * LEAST_PITCH) + GAP);
  return (
    <FrameStage
      view={view}
      label="A crossbar and a register file"
      world={{ left: 0, top: 0, right: WIDTH, bottom }}
      tallest={560}
      keys={KEYS}
      draw={(instant, height) => <Switches {...instant} ports={ports} height={height} />}
    />
  );
}
