// A tile's queues. They hold hundreds of messages, so each shows its first ones and a gauge.
import type { ReactElement } from 'react';
import type { ThingId } from '../../../engine/sentence';
import { formatCount } from '../../../lib/numbers';
import { Gauge, inked, Label, Part, rect, Region, Token } from '../../../ui/kit/diagram';
import type { Item, Rect, Tone } from '../../../ui/kit/diagram';
import type { TilesScene } from '../model/readings/scene';
import { channelSlot, PORT_NAMES, T2, TASK_NAMES, WEST } from '../model/tasks';

export interface QueueFrame {
  readonly thing: ThingId;
  readonly capacity: number;
  readonly count: number;
  readonly items: readonly Item[];
  readonly tone: Tone | undefined;
}

const TOKEN_PITCH = 74;

/** One message among hundreds must still show. */
function Fill({ count, capacity, ...box }: Rect & Pick<QueueFrame, 'count' | 'capacity'>): ReactElement {
  return <Gauge box={box} share={count > 0 ? Math.max(3 / box.width, count / capacity) : 0} />;
}

interface QueueProps {
  readonly queue: QueueFrame;
  readonly label: string;
  readonly box: Rect;
  readonly exit: 'left' | 'right';
}

export function MessageQueue({ queue, label, box, exit }: QueueProps): ReactElement {
  const { thing, capacity, count, items, tone } = queue;
  const { x, y, width, height } = box;
  const fromExit = (along: number): number => (exit === 'left' ? x + along : x + width - along);
  const middle = y + (height - 5) / 2;
  const more = count - items.length;
  return (
    <g {...inked('queue', { tone })}>
      <Part thing={thing} label={`${label}: ${count} of ${capacity}`} box={box}>
        <Label x={x} y={y - 9} text={label} />
        <Label kind="quiet figure" x={x + width} y={y - 9} anchor="end" text={`${count}/${capacity}`} />
        <rect className="queue-case" {...box} rx={5} />
        <Fill {...rect(x + 4, y + height - 6, width - 8, 3)} count={count} capacity={capacity} />
        <text className="quiet" x={count === 0 ? x + width / 2 : fromExit(width - 16)} y={middle} textAnchor="middle">
          {count === 0 ? 'empty' : more > 0 && `+${more > 999 ? `${Math.floor(more / 1000)}k` : formatCount(more)}`}
        </text>
      </Part>
      {items.map((item, i) => (
        <Token key={i} x={fromExit(2 + (i + 0.5) * TOKEN_PITCH)} y={middle} width={TOKEN_PITCH - 3} item={item} />
      ))}
    </g>
  );
}

interface RouterProps {
  readonly scene: TilesScene;
  readonly box: Rect;
  /** The tasks whose messages cross the network. */
  readonly channels: readonly number[];
  readonly queueAt: (slot: number) => QueueFrame;
}

/** A row of buffers for each direction, and a column for each channel. */
export function RouterBuffers({ scene, box, channels, queueAt }: RouterProps): ReactElement {
  const tasks = scene.sharedChannel ? [T2] : channels;
  const ports = Array.from({ length: scene.ruche > 0 ? 2 * WEST : WEST }, (_, i) => i + 1);
  const [across, down] = [(box.width - 10) / tasks.length, (box.height - 30) / ports.length];
  const height = Math.min(44, down - 17);
  return (
    <>
      <Region {...box} title="Router buffers" />
      {ports.map((port, row) => {
        const y = box.y + 42 + row * down + (down - height - 17) / 2;
        return (
          <g key={port}>
            <Label kind="strong" x={box.x + 8} y={y - 8} text={`${PORT_NAMES[port]}bound`} />
            {tasks.map((task, column) => {
              const { thing, count, capacity, tone } = queueAt(channelSlot(task, port));
              const cell = rect(box.x + 7 + column * across, y, across - 4, height);
              const name = scene.sharedChannel ? 'any task' : TASK_NAMES[task];
              const label = `${PORT_NAMES[port]}bound, ${name}: ${count} of ${capacity}`;
              const lines = height > 36 ? [name, `${count}/${capacity}`] : [`${name}:${count}`];
              return (
                <Part key={task} thing={thing} label={label} box={cell}>
                  <g {...inked('queue', { tone })} textAnchor="middle">
                    <rect className="queue-case" {...cell} rx={5} />
                    {lines.map((text, line) => (
                      <Label
                        key={line}
                        kind={count > 0 ? 'strong' : 'quiet'}
                        x={cell.x + cell.width / 2}
                        y={y + (height - 7) / 2 + 14 * (line - (lines.length - 1) / 2)}
                        fit={[cell.width - 4, 5.8]}
                        text={text}
                      />
                    ))}
                    <Fill {...rect(cell.x + 4, y + height - 8, cell.width - 8, 4)} count={count} capacity={capacity} />
                  </g>
                </Part>
              );
            })}
          </g>
        );
      })}
    </>
  );
}
