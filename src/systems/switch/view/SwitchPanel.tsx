import type { ReactElement } from 'react';
import { NONE } from '../../../parts/network/topology';
import { inked, Label, Part, rect, Region, TextBox, type Rect } from '../../../ui/kit/diagram';
import { between } from '../../../ui/kit/geometry';
import type { PanelFrame } from '../model/frame';
import { identityOf, portMention, TITLES } from '../model/names';
import { CrossbarBody, FileBody, type BodyProps } from './Bodies';
import { HEADING, inputY, OUTPUT_PACE, outputY, placePackets, WIDTH, X, type Placed } from './floor-plan';

interface Props extends BodyProps {
  readonly next: PanelFrame;
  /** In packet times. */
  readonly time: number;
  /** How far the packets have glided to their next places. */
  readonly share: number;
}

interface PacketProps {
  readonly box: Rect;
  readonly number: number;
  readonly output: number;
  readonly isBlocked?: boolean;
}

function PacketBox({ box, number, output, isBlocked }: PacketProps): ReactElement {
  const label = `P${number} for output ${output}${isBlocked ? ', which is idle' : ''}`;
  return (
    <Part thing={`packet/${number}`} label={label} box={box}>
      <TextBox className="token" identity={identityOf(output)} box={box} rx={3} text={box.width >= 11 ? output : ''} />
      {isBlocked && (
        <rect className="switch-blocked" {...rect(box.x - 1.5, box.y - 2.5, box.width + 3, box.height + 5)} rx={5} />
      )}
    </Part>
  );
}

function Input({ plan, panel, input, shown }: BodyProps & { input: number; shown: Map<number, Placed> }): ReactElement {
  const drawn = panel.queues[input].filter(({ number }) => shown.has(number)).length;
  const [y, rest] = [inputY(plan, input), panel.queueLengths[input] - drawn];
  const { thing } = portMention(panel.kind, 'input', input);
  const more = rest === Infinity ? '∞' : rest > 0 ? `+${rest}` : '';
  const box = rect(12, y - plan.packetHeight / 2, X.body - 16, plan.packetHeight);
  return (
    <Part thing={thing} label={`${TITLES[panel.kind]} input ${input}`} box={box}>
      <Label kind="quiet figure" x={14} y={y} text={input} />
      <Label
        kind={rest === Infinity ? 'switch-endless' : 'quiet figure'}
        x={X.queueTail - 4}
        y={y}
        anchor="end"
        fit={[28, 6.7]}
        text={more}
      />
      <path className="wire" d={`M${X.queueTail} ${y}H${X.body}`} />
    </Part>
  );
}

/** Packets stream out along the wire, so that its gaps are the time for which it stood idle. */
function Output({ plan, panel, next, time, output }: Props & { output: number }): ReactElement {
  const [y, height] = [outputY(plan, panel, output), Math.min(18, plan.packetHeight)];
  const isIdle = panel.outputs[output].from === NONE;
  const isWanted = panel.blocked.some((packet) => packet.output === output);
  const along = (since: number): number =>
    Math.max(X.bodyEnd, Math.min(X.outputEnd, X.bodyEnd + (time - since) * OUTPUT_PACE));
  const label = `${TITLES[panel.kind]} output ${output}: ${isIdle ? 'idle' : 'busy'}`;
  return (
    <>
      <Part
        thing={portMention(panel.kind, 'output', output).thing}
        label={label}
        box={rect(X.bodyEnd + 4, y - height / 2, WIDTH - X.bodyEnd - 12, height)}
      >
        <path className={isWanted ? 'wire switch-wanted' : 'wire'} d={`M${X.bodyEnd} ${y}H${X.outputEnd}`} />
        <g {...inked('switch-port', { identity: identityOf(output) })}>
          <Label kind="plain" x={X.outputEnd + 6} y={y} text={output} />
        </g>
        {isIdle && (
          <Label kind={isWanted ? 'quiet switch-idle' : 'quiet'} x={WIDTH - 9} y={y} anchor="end" text="idle" />
        )}
      </Part>
      {next.outputs[output].trail.map(({ number, start, length }) => {
        const [tail, head] = [along(start + length), along(start)];
        const box = rect(tail, y - height / 2, Math.max(1, head - tail - 1.5), height);
        return head > tail && <PacketBox key={number} number={number} output={output} box={box} />;
      })}
    </>
  );
}

export function SwitchPanel(props: Props): ReactElement {
  const { plan, panel, next, share } = props;
  const [here, there] = [panel, next].map((each) => placePackets(plan, each));
  const Body = panel.kind === 'crossbar' ? CrossbarBody : FileBody;
  const glide = (placed: Placed): Placed => {
    const { number, output } = placed.packet;
    const to = there.get(number) ?? { x: X.bodyEnd, y: outputY(plan, panel, output), width: 0 };
    return { ...placed, ...between(placed, to, share), width: placed.width + (to.width - placed.width) * share };
  };
  const arriving = [...there.values()].filter(({ packet }) => share > 0 && !here.has(packet.number));
  const entering = arriving.map((to) => ({
    ...to,
    ...between({ x: X.queueTail + to.width / 2, y: inputY(plan, to.packet.number % plan.ports) }, to, share),
  }));
  return (
    <>
      <Region x={0} y={0} width={WIDTH} height={plan.height} title={TITLES[panel.kind]} thing={panel.kind} />
      <text className="quiet" x={X.body + 2} y={17}>
        {panel.kind === 'crossbar' ? 'one slot for each input' : `${panel.slots.length} shared slots`}
      </text>
      <text className="strong" x={WIDTH - 12} y={17} textAnchor="end">
        busy {panel.utilization.toFixed(3)} of the time so far
      </text>
      <rect
        className="queue-case"
        {...rect(X.body, HEADING - 3, X.bodyEnd - X.body, plan.ports * plan.pitch + 9)}
        rx={8}
      />
      <Body plan={plan} panel={panel} />
      {panel.queues.map((_, input) => (
        <Input key={input} plan={plan} panel={panel} input={input} shown={here} />
      ))}
      {panel.outputs.map((_, output) => (
        <Output key={output} {...props} output={output} />
      ))}
      {[...[...here.values()].map(glide), ...entering].map(({ packet: { number, output }, x, y, width }) => (
        <PacketBox
          key={number}
          number={number}
          output={output}
          box={rect(x - width / 2, y - plan.packetHeight / 2, width, plan.packetHeight)}
          isBlocked={panel.blocked.some((packet) => packet.number === number)}
        />
      ))}
    </>
  );
}
