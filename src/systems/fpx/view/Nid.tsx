// The NID on the board: a queue for each input, and the way across that its first cell takes.
import type { ReactElement } from 'react';
import { inked, Part, Queue, Region } from '../../../ui/kit/diagram';
import { BLOCKS, cellMention } from '../model/names';
import { NID_LINKS, PORTS, QUEUE_DEPTH, type Port } from '../model/wiring';
import type { OfFrame } from './floor-plan';
import { slotItem } from './items';

/** The way that the first cell of a queue takes through the NID: solid while it leaves, dashed while it waits. */
function Crossing({ frame, plan, port }: OfFrame & { port: Port }): ReactElement | null {
  const head = frame.queues[port].at(0);
  if (!head) return null;
  const { x, y, width, height, exit } = plan.nidQueues[port];
  const from = { x: exit === 'left' ? x : x + width, y: y + height / 2 };
  const [to] = plan.links[NID_LINKS[head.to].output].points;
  const pull = {
    lc: [to.x + 200, to.y],
    sw: [to.x - 160, to.y],
    ingress: [to.x, to.y + 60],
    egress: [to.x - 70, to.y + 6],
  }[head.to];
  const d = `M${from.x} ${from.y}C${from.x + (exit === 'left' ? -1 : 1) * (head.to === 'ingress' && port === 'lc' ? 16 : 40)} ${from.y} ${pull.join(' ')} ${to.x} ${to.y}`;
  return <path {...inked(head.isLeaving ? 'fpx-crossing' : 'fpx-crossing is-held', cellMention(head.cell))} d={d} />;
}

export function Nid({ frame, plan }: OfFrame): ReactElement {
  return (
    <>
      <Part thing="nid" label="NID" box={plan.places.nid}>
        <Region {...plan.places.nid} title="NID" />
      </Part>
      {PORTS.map((port) => (
        <Crossing key={port} frame={frame} plan={plan} port={port} />
      ))}
      {PORTS.map((port) => (
        <Queue
          key={port}
          {...plan.nidQueues[port]}
          thing={`nid/${port}`}
          name={BLOCKS[`nid/${port}`]}
          capacity={QUEUE_DEPTH.nid}
          items={frame.queues[port].map(({ cell }) => slotItem(cell))}
          tone={frame.links[NID_LINKS[port].input].tca ? undefined : 'waiting'}
        />
      ))}
    </>
  );
}
