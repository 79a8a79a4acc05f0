import type { ReactElement } from 'react';
import { plural } from '../../../engine/sentence';
import { hex } from '../../../lib/tables/hex-lines';
import { RESET } from '../../../parts/nowatzyk/pulse-code';
import { Block, FrameStage, identityColour, Label, Wire, type ActionButton, type Point } from '../../../ui/kit/diagram';
import type { Instant, ViewProps } from '../../../ui/kit/view';
import type { PulseSpec } from '../model/params';
import type { LineFrame } from '../model/readings';
import { CountChart } from './CountChart';
import { IDENTITY, LEFT, PITCH, RIGHT, WORLD } from './layout';
import { LineChart } from './LineChart';
import './pulse-code.css';

const [BLOCK, BLOCK_HEIGHT, MESSAGE] = [124, 52, 200];
const BUTTONS: ActionButton[] = [
  { label: 'Send an escape', hint: 'Send an acknowledgement between two symbols', deed: { type: 'escape', code: 0 } },
  { label: 'Send a reset', hint: 'Send the escape that zeroes both counts', deed: { type: 'escape', code: RESET } },
];
const KEYS = [
  ...Object.entries(IDENTITY).map(([label, identity]) => ({ label, colour: identityColour(identity) })),
  { label: 'wrong', colour: 'var(--fault)' },
  { label: 'threshold', colour: identityColour(IDENTITY.fill), mark: 'dashes' },
];

function received({ source }: PulseSpec, bytes: readonly number[]): string {
  if (source !== 'text')
    return bytes
      .slice(-6)
      .map((byte) => hex(byte, 2))
      .join(' ');
  return new TextDecoder()
    .decode(Uint8Array.from(bytes), { stream: true })
    .slice(-18)
    .replace(/\p{Cc}/gu, '�');
}

function Line({ view, frame, phase }: { view: ViewProps<PulseSpec, LineFrame> } & Instant<LineFrame>): ReactElement {
  const { scene: spec, onAct } = view;
  const { encoder, decoder } = frame;
  const [encoderLeft, decoderLeft] = [WORLD.right - BLOCK, MESSAGE + 44];
  const box = { y: 0, width: BLOCK, height: BLOCK_HEIGHT };
  const between = (...xs: number[]): Point[] => xs.map((x) => ({ x, y: BLOCK_HEIGHT / 2 }));
  const xOf = (clock: number): number => Math.max(LEFT, Math.min(RIGHT, RIGHT - (frame.now + phase - clock) * PITCH));
  const reading = frame.heard.length > 0 ? `count ${decoder.balance}` : 'awaits an edge';
  return (
    <>
      <LineChart spec={spec} frame={frame} xOf={xOf} onAct={onAct} />
      <CountChart spec={spec} frame={frame} xOf={xOf} />
      <Block {...box} x={encoderLeft} title="Encoder" detail={`count ${encoder.balance}`} thing="encoder" />
      <Wire
        points={between(encoderLeft, decoderLeft + BLOCK)}
        kind="bus"
        label={`a cable of ${plural(spec.delay, 'clock')}`}
      />
      <Block
        {...box}
        x={decoderLeft}
        title="Decoder"
        detail={decoder.hasFailed ? 'awaits a reset' : reading}
        tone={decoder.hasFailed ? 'fault' : undefined}
        thing="decoder"
      />
      <Wire points={between(decoderLeft, MESSAGE)} />
      <Block {...box} x={0} width={MESSAGE} title="Received">
        <Label kind="pulse-message" x={MESSAGE / 2} y={35} text={received(spec, frame.sink.bytes)} />
      </Block>
    </>
  );
}

export default function PulseView(view: ViewProps<PulseSpec, LineFrame>): ReactElement {
  return (
    <FrameStage
      label="A pulse-width code"
      view={view}
      world={WORLD}
      keys={KEYS}
      buttons={BUTTONS}
      draw={(instant) => <Line view={view} {...instant} />}
    />
  );
}
