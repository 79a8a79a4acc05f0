import type { ReactElement } from 'react';
import { capitalized } from '../../../../engine/sentence';
import { Block, inked, Label, lineThrough, rect, Wire, type Rect } from '../../../../ui/kit/diagram';
import { curveBetween, pathThrough, poseAlong, type Pose } from '../../../../ui/kit/geometry';
import { cyclePhase, toneOf, type Moment } from '../../boards/view/moment';
import { NETWORKS } from '../../packets/format';
import { networkIdentity } from '../../packets/names';
import { FlitQueue } from '../../packets/view/FlitQueue';
import { NOBODY, PORTS } from '../router';

interface Props {
  readonly moment: Moment;
  readonly node: number;
  readonly box: Rect;
}

interface CrossingProps extends Omit<Props, 'box'> {
  /** Where flits of a port and network enter and leave, and which way they then head. */
  readonly entry: (port: number, network: number) => Pose;
  readonly exit: (port: number, network: number) => Pose;
}

/** A line for each output that a packet holds, with the flit that has just crossed. */
export function Crossings({ moment, node, entry, exit }: CrossingProps): ReactElement {
  const progress = cyclePhase(moment, moment.spec.periods.fpga);
  return (
    <g className="inert">
      {moment.frame.boards[node].router.flatMap((gates, port) =>
        gates.map(({ source, leaving }, network) => {
          if (source === NOBODY) return null;
          const points = curveBetween(entry(source, network), exit(port, network), 0.2);
          const path = pathThrough(points);
          const { x, y } = poseAlong(path, progress * path.length);
          const identity = networkIdentity(network);
          return (
            <g key={`${port} ${network}`} {...inked('crossing', { identity })}>
              <Wire points={points} identity={identity} hasArrow={false} kind={leaving ? 'bus' : 'control'} />
              {leaving && <circle className="filled" cx={x} cy={y} r={4.5} />}
            </g>
          );
        }),
      )}
    </g>
  );
}

/** The inside of a board router: its inputs at the left, and its outputs at the right. */
export function RouterDiagram({ moment, node, box }: Props): ReactElement {
  const spec = moment.spec.boards[node].router;
  const picture = moment.frame.boards[node].router;
  const ports = PORTS.filter((port) => spec.neighbours[port] !== '');
  const group = (box.height - 30) / ports.length;
  const pitch = Math.min(36, (group - 10) / NETWORKS.length);
  const laneY = (port: number, network: number): number =>
    box.y + 30 + (ports.indexOf(port) + 0.5) * group + (network - 1) * pitch;
  const crossbar = rect(box.x + 270, box.y, box.width - 480, box.height);
  const [left, right] = [crossbar.x, crossbar.x + crossbar.width];
  const rightward = (x: number) => (port: number, network: number) => ({ x, y: laneY(port, network), dx: 1, dy: 0 });
  const progress = cyclePhase(moment, moment.spec.periods.fpga);
  return (
    <>
      <Block {...crossbar} title={capitalized(spec.name.text)} thing={spec.name.thing}>
        <g />
      </Block>
      {ports.map((port) => (
        <g key={port}>
          <Label kind="strong" x={box.x} y={laneY(port, 1)} text={`From ${spec.neighbours[port]}`} />
          <Label kind="strong" x={right + 128} y={laneY(port, 1)} text={`To ${spec.neighbours[port]}`} />
          {picture[port].map(({ queue, leaving }, network) => {
            const [y, name] = [laneY(port, network), spec.inputs[port][network]];
            const rider = leaving && {
              text: `${leaving.request.text}·${leaving.index + 1}`,
              thing: leaving.request.thing,
              at: 0.25 + 0.45 * progress,
            };
            return (
              <g key={network}>
                <FlitQueue
                  box={rect(box.x + 96, y - pitch / 2 + 2, 156, pitch - 4)}
                  name={name}
                  network={network}
                  queue={queue}
                  depth={spec.depth}
                  exit="right"
                  tone={toneOf(moment.frame, name.thing)}
                />
                <Wire points={lineThrough(box.x + 252, y, left, y)} hasArrow={false} />
                <Wire
                  points={lineThrough(right, y, right + 120, y)}
                  identity={leaving && networkIdentity(network)}
                  riders={rider && [rider]}
                />
              </g>
            );
          })}
        </g>
      ))}
      <Crossings moment={moment} node={node} entry={rightward(left)} exit={rightward(right)} />
    </>
  );
}
