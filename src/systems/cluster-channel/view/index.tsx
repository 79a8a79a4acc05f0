import type { ReactElement } from 'react';
import { END_NAMES, endMention, ENDS, NO_PACKET } from '../../../parts/nowatzyk/ladder';
import { LADDER_KEYS, LadderDiagram, packetItem } from '../../../parts/nowatzyk/view/LadderDiagram';
import { Block, FrameStage, Queue, rect, Region, Register, useFrameValue, Wire } from '../../../ui/kit/diagram';
import type { ActionButton, ViewProps } from '../../../ui/kit/diagram';
import type { ChannelParams } from '../model/params';
import type { ChannelFrame, EndFrame } from '../model/readings';
import { cycleTicks, SHOWN_CYCLES, VIRTUAL_CHANNELS } from '../model/state';

const WORLD = { left: 0, top: 0, right: 690, bottom: 484 };
const PANEL = 150;
const INNER = PANEL - 24;
const WIRES_Y = 24;

function EndPanel({ side, end, wires }: { side: number; end: EndFrame; wires: number }): ReactElement {
  const left = side === 0 ? 0 : WORLD.right - PANEL;
  const { thing } = endMention(side);
  const buffer = (label: string, y: number, packet: number, isHeld = false): ReactElement => (
    <Queue
      key={label}
      {...rect(left + 12, y, INNER, 26)}
      label={label}
      thing={thing}
      capacity={1}
      tone={isHeld ? 'waiting' : undefined}
      items={packet !== NO_PACKET ? [packetItem(packet)] : isHeld ? [{ text: 'full', tone: 'waiting' }] : []}
    />
  );
  return (
    <>
      <Region x={left} y={0} width={PANEL} height={WORLD.bottom} title={`Router ${END_NAMES[side]}`} thing={thing} />
      <Block
        {...rect(left + 12, 36, INNER, 48)}
        thing={thing}
        title={end.isSending ? 'Sending' : 'Listening'}
        detail={end.isMaster ? 'master' : 'slave'}
        tone={end.isSending ? 'active' : undefined}
      />
      <Register
        x={left + 12}
        y={116}
        width={INNER}
        label="Its pins"
        bits={wires}
        value={end.level}
        radix="binary"
        thing="wires"
      />
      {VIRTUAL_CHANNELS.map((channel) => buffer(`To send, VC ${channel}`, 200 + 58 * channel, end.outbox[channel]))}
      {VIRTUAL_CHANNELS.map((channel) =>
        buffer(`Received, VC ${channel}`, 350 + 58 * channel, end.inbox[channel], end.stalled[channel]),
      )}
    </>
  );
}

function Channel(props: { params: ChannelParams; frame: ChannelFrame; phase: number }): ReactElement {
  const { params, frame, phase } = props;
  const cycle = cycleTicks(params);
  const points = [PANEL, WORLD.right - PANEL].map((x) => ({ x, y: WIRES_Y }));
  return (
    <>
      {ENDS.map((side) => (
        <EndPanel key={side} side={side} end={frame.ends[side]} wires={params.wires} />
      ))}
      <Wire
        points={points}
        kind={frame.isCut ? 'control' : 'bus'}
        tone={frame.isCut ? 'fault' : undefined}
        label={frame.isCut ? 'The wires are cut' : `${params.wires} wires, carrying the ${frame.part}`}
        thing="wires"
        hasArrow={false}
      />
      <LadderDiagram
        {...rect(PANEL, 44, WORLD.right - 2 * PANEL, WORLD.bottom - 54)}
        ladder={frame.ladder}
        now={frame.now + phase}
        span={SHOWN_CYCLES * cycle}
        rule={cycle}
        tickNanoseconds={params.symbolTime}
      />
    </>
  );
}

export default function ChannelView(view: ViewProps<ChannelParams, ChannelFrame>): ReactElement {
  const isCut = useFrameValue(view.feed, (frame) => frame.isCut);
  const buttons: ActionButton[] = [
    {
      label: 'Flip a bit',
      hint: 'Flip one bit of the next packet. Select the wires for other flips.',
      deed: { type: 'flip' },
    },
    { label: 'Fill B', hint: 'Hold B’s buffer for channel 0 full for six cycles', deed: { type: 'fill', end: 'b' } },
    { label: 'Lose sync', hint: 'A takes the wrong role in the next cycle', deed: { type: 'slip', end: 'a' } },
    isCut
      ? { label: 'Mend', hint: 'Join the wires', deed: { type: 'mend' } }
      : { label: 'Cut', hint: 'Cut the wires', deed: { type: 'cut' } },
  ];
  return (
    <FrameStage
      label="A half-duplex channel, as a ladder diagram"
      view={view}
      buttons={buttons}
      world={WORLD}
      keys={LADDER_KEYS}
      draw={(instant) => <Channel params={view.scene} {...instant} />}
    />
  );
}
