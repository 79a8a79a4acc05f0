import type { ReactElement } from 'react';
import { END_NAMES, endMention } from '../../../parts/nowatzyk/ladder';
import { ESCAPES } from '../../../parts/nowatzyk/pulse-code';
import { packetItem } from '../../../parts/nowatzyk/view/LadderDiagram';
import { Block, Part, Queue, rect, Region, type Tone } from '../../../ui/kit/diagram';
import type { LinkFrame } from '../model/readings';
import { BUFFERS, type Port } from '../model/state';

export const PANEL = 168;
const [PADDING, GAP] = [10, 8];
const HALF = (PANEL - 2 * PADDING - GAP) / 2;
const [FIRST_CABLE, CABLE_PITCH] = [176, 78];
/** How long the bus stays lit after a transfer. */
const GLOW_CLOCKS = 12;

interface Props {
  readonly side: number;
  readonly frame: LinkFrame;
  readonly left: number;
  readonly height: number;
  readonly shownCable: number;
}

const CONTROLLER_HEIGHT = 154;

/** What one cable's transmitter and receiver are doing. */
function Controller({ x, y, port, cable }: { x: number; y: number; port: Port; cable: number }): ReactElement {
  const { sending, escaping, unanswered, isOutOfSync } = port;
  const box = { x, width: PANEL - 2 * PADDING, thing: `cable/${cable}` };
  const doing = escaping ? `escape: ${ESCAPES[escaping.value]}` : sending ? `sending P${sending.value}` : 'idle';
  return (
    <>
      <Block
        {...box}
        y={y}
        height={44}
        title="Transmitter"
        detail={doing}
        tone={sending || escaping ? 'active' : undefined}
      />
      <Queue
        {...box}
        y={y + 68}
        height={24}
        label="Unanswered"
        capacity={BUFFERS}
        items={unanswered.map(({ packet }) => packetItem(packet))}
      />
      <Block
        {...box}
        y={y + 102}
        height={44}
        title="Receiver"
        detail={isOutOfSync ? 'awaits a reset' : 'in step'}
        tone={isOutOfSync ? 'fault' : undefined}
      />
    </>
  );
}

export function ChipPanel({ side, frame, left, height, shownCable }: Props): ReactElement {
  const chip = frame.chips[side];
  const { thing } = endMention(side);
  const queue = (
    column: number,
    y: number,
    label: string,
    packets: number[],
    owner?: string,
    tone?: Tone,
  ): ReactElement => (
    <Queue
      {...rect(left + PADDING + column * (HALF + GAP), y, HALF, 24)}
      label={label}
      tone={tone}
      capacity={BUFFERS}
      items={packets.map(packetItem)}
      thing={owner}
    />
  );
  const isCarrying = chip.bus.time >= 0 && frame.now - chip.bus.time < GLOW_CLOCKS;
  const freeFrom = FIRST_CABLE + chip.ports.length * CABLE_PITCH - 10;
  const flags = [
    chip.isMirror ? 'mirror' : 'connected through',
    ...(chip.isLocked ? ['lock'] : []),
    ...(chip.isSignalled ? ['signal'] : []),
  ];
  return (
    <>
      <Region x={left} y={0} width={PANEL} height={height} title={`Interface chip ${END_NAMES[side]}`} thing={thing} />
      <text className="strong" x={left + PADDING} y={44}>
        Its node{chip.isStalled && ': stalled'}
      </text>
      {queue(0, 70, 'From', chip.fromNode, thing)}
      {queue(1, 70, 'To', chip.toNode, thing, chip.isStalled ? 'waiting' : undefined)}
      <Block
        {...rect(left + PADDING, 108, PANEL - 2 * PADDING, 44)}
        thing={thing}
        title={isCarrying ? `Packet bus: P${chip.bus.packet}` : 'Packet bus'}
        detail={flags.join(', ')}
        tone={isCarrying ? 'active' : undefined}
      />
      {freeFrom + CONTROLLER_HEIGHT <= height && (
        <Controller
          x={left + PADDING}
          y={(freeFrom + height - CONTROLLER_HEIGHT) / 2}
          port={chip.ports[shownCable]}
          cable={shownCable}
        />
      )}
      {chip.ports.map(({ outbox, inbox, isDead, isOutOfSync }, cable) => {
        const y = FIRST_CABLE + cable * CABLE_PITCH;
        const trouble = isDead ? ': dead' : isOutOfSync ? ': out of sync' : '';
        const colour = trouble ? 'var(--fault)' : cable === shownCable ? 'var(--accent)' : undefined;
        const sending = outbox.map(({ packet }) => packet);
        return (
          <g key={cable}>
            {chip.ports.length > 1 && cable === shownCable && (
              <rect className="ladder-track" {...rect(left + 4, y - 12, PANEL - 8, CABLE_PITCH - 9)} rx={8} />
            )}
            <Part
              thing={`cable/${cable}`}
              label={`Cable ${cable} at ${END_NAMES[side]}`}
              box={rect(left + 7, y - 9, PANEL - 14, CABLE_PITCH - 15)}
            >
              <text className="strong" x={left + PADDING} y={y} style={{ fill: colour }}>
                Cable {cable}
                {trouble}
              </text>
            </Part>
            {queue(0, y + 26, 'Send', sending, undefined, isDead ? 'fault' : undefined)}
            {queue(1, y + 26, 'Receive', inbox, undefined, isOutOfSync ? 'fault' : undefined)}
          </g>
        );
      })}
    </>
  );
}
