// The latest clocks, newest at the right: what was sent, the cable, and what was read.
import type { ReactElement } from 'react';
import type { ActionRequest } from '../../../engine/scenario/scenario';
import { hex } from '../../../lib/tables/hex-lines';
import { ESCAPES } from '../../../parts/nowatzyk/pulse-code';
import { Label, Part, rect, Region, TextBox } from '../../../ui/kit/diagram';
import { valueOf, type Pulse } from '../model/line';
import type { PulseSpec } from '../model/params';
import { EdgeHandle } from './EdgeHandle';
import { IDENTITY, LEFT, PITCH, RIGHT, WORLD, type ChartProps } from './layout';

const GROUND = rect(0, 64, WORLD.right, 198);
const ROW = { bytes: 105, sent: 116, high: 158, low: 204, heard: 226 };
const ROW_HEIGHT = 24;

/** A code's own pulse may be one clock wide, so the escape before it carries its name. */
function labelOf(pulse: Pulse, next: Pulse | undefined): string {
  const bits = valueOf(pulse).toString(2).padStart(2, '0');
  const escape = next?.kind === 'code' ? ESCAPES[valueOf(next)] : 'escape';
  return { data: bits, fill: 'F', escape, code: bits, failure: '!', ignored: '' }[pulse.kind];
}

function PulseRow(props: { pulses: Pulse[]; y: number; kind: string; xOf: ChartProps['xOf'] }): ReactElement[] {
  const { pulses, y, kind, xOf } = props;
  return pulses.map((pulse, i) => {
    const x = xOf(pulse.start);
    const box = { x: x + 0.5, y, width: xOf(pulse.start + pulse.clocks) - x - 1, height: ROW_HEIGHT };
    const identity = pulse.kind === 'data' ? IDENTITY.data : pulse.kind === 'fill' ? IDENTITY.fill : IDENTITY.escape;
    const tone = pulse.isWrong || pulse.kind === 'failure' ? 'fault' : pulse.kind === 'ignored' ? 'idle' : undefined;
    const label = labelOf(pulse, pulses[i + 1]);
    const text = box.width > 9 ? label : '';
    if (box.width < 1) return <g key={pulse.start} />;
    return (
      <Part key={pulse.start} thing={`${kind}/${pulse.start}`} label={`${kind} ${pulse.kind} ${label}`} box={box}>
        <TextBox className="token" identity={identity} tone={tone} box={box} rx={3} text={text} margin={1} />
      </Part>
    );
  });
}

function byteLabel(spec: PulseSpec, byte: number): string {
  const digits = hex(byte, 2);
  return spec.source === 'text' && byte >= 0x20 && byte < 0x7f ? `“${String.fromCharCode(byte)}” ${digits}` : digits;
}

function Cable({ spec, frame, xOf, onAct }: ChartProps & { onAct: (request: ActionRequest) => unknown }): ReactElement {
  const { samples, now } = frame;
  const first = now - samples.length;
  const trace = (levels: boolean[]): string =>
    levels
      .map((level, i) => `${i === 0 ? 'M' : 'L'}${xOf(first + i)} ${level ? ROW.high : ROW.low}H${xOf(first + i + 1)}`)
      .join('');
  const edges = samples.flatMap(({ level }, i) => (i > 0 && level !== samples[i - 1].level ? [first + i] : []));
  const arriving = now - spec.delay;
  return (
    <>
      <path className="pulse-meant" d={trace(samples.map(({ sent }) => sent))} />
      <path className="pulse-trace" d={trace(samples.map(({ level }) => level))} />
      {edges.map(
        (edge, i) =>
          edge > arriving && (
            <EdgeHandle
              key={edge}
              x={xOf(edge)}
              top={ROW.high}
              bottom={ROW.low}
              pitch={PITCH}
              range={[Math.max(edges[i - 1] ?? first, arriving) - edge, (edges[i + 1] ?? now) - edge]}
              onMove={(by) => onAct({ type: 'invert', from: Math.min(edge, edge + by), clocks: Math.abs(by) })}
            />
          ),
      )}
    </>
  );
}

export function LineChart(props: ChartProps & { onAct: (request: ActionRequest) => unknown }): ReactElement {
  const { spec, frame, xOf } = props;
  const cable = spec.delay * PITCH;
  const rows = { Sent: ROW.sent + ROW_HEIGHT / 2, Line: (ROW.high + ROW.low) / 2, Read: ROW.heard + ROW_HEIGHT / 2 };
  return (
    <>
      <Region {...GROUND} title="The line, with the newest clock at the right" />
      <rect className="pulse-cable" {...rect(RIGHT - cable, ROW.high - 10, cable, ROW.low - ROW.high + 20)} rx={6} />
      <path
        className="pulse-lead"
        d={`M${RIGHT - cable} ${ROW.high - 10}V${ROW.heard + ROW_HEIGHT}M${RIGHT} ${ROW.sent}V${ROW.low + 10}`}
      />
      {cable > 200 && (
        <Label x={RIGHT - cable / 2} y={ROW.heard + 4} anchor="middle" text="Still on the cable: drag an edge" />
      )}
      {Object.entries(rows).map(([label, y]) => (
        <Label key={label} x={14} y={y} text={label} />
      ))}
      {frame.sent
        .filter(({ byte, start }) => byte >= 0 && xOf(start) > LEFT && xOf(start) < RIGHT - 46)
        .map(({ byte, start }) => (
          <Label key={start} kind="figure" x={xOf(start) + 1} y={ROW.bytes} text={byteLabel(spec, byte)} />
        ))}
      <PulseRow pulses={frame.sent} y={ROW.sent} kind="sent" xOf={xOf} />
      <Cable {...props} />
      <PulseRow pulses={frame.heard} y={ROW.heard} kind="heard" xOf={xOf} />
    </>
  );
}
