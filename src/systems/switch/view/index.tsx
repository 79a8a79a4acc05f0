import type { ReactElement } from 'react';
import { DiagramStage, useInstant } from '../../../ui/kit/diagram';
import type { FrameFeed, ViewProps } from '../../../ui/kit/view';
import type { SwitchFrame } from '../model/frame';
import { TICKS_PER_PACKET, type SwitchParams } from '../model/params';
import { floorPlanOf, HEADING, WIDTH } from './floor-plan';
import { SwitchPanel } from './SwitchPanel';
import './switch.css';

const GAP = 10;
const LEAST_PITCH = 22;

function Switches({
  feed,
  ports,
  height,
}: {
  feed: FrameFeed<SwitchFrame>;
  ports: number;
  height: number;
}): ReactElement | null {
  const instant = useInstant(feed);
  if (!instant) return null;
  const { frame, phase } = instant;
  const plan = floorPlanOf(ports, (height - GAP) / 2);
  // A paused run rests at one half, and must show the frame's own instant.
  const [time, share] = [frame.time + (phase - 0.5) / TICKS_PER_PACKET, Math.max(0, 2 * phase - 1)];
  return (
    <>
      {frame.now.map((panel, i) => (
        <g key={panel.kind} transform={`translate(0 ${i * (plan.height + GAP)})`}>
          <SwitchPanel plan={plan} panel={panel} time={time} share={share} next={frame.next[i]} />
        </g>
      ))}
    </>
  );
}

const LEGEND = (
  <>
    <span>
      <i className="mark" /> packet, with its output
    </span>
    <span>
      <i className="mark ring" style={{ color: 'var(--text)' }} /> kept from an idle output
    </span>
    <span>
      <i className="mark dashes" /> waits for a busy one
    </span>
  </>
);

export default function SwitchView({
  scene: { ports },
  feed,
  selection,
  onSelect,
}: ViewProps<SwitchParams, SwitchFrame>): ReactElement {
  const bottom = Math.max(320, 2 * (HEADING + 12 + ports * LEAST_PITCH) + GAP);
  return (
    <DiagramStage
      label="A crossbar and a register file"
      world={{ left: 0, top: 0, right: WIDTH, bottom }}
      tallest={560}
      legend={LEGEND}
      selection={selection}
      onSelect={onSelect}
    >
      {(height) => <Switches feed={feed} ports={ports} height={height} />}
    </DiagramStage>
  );
}
