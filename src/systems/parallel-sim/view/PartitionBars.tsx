import type { ReactElement } from 'react';
import { capitalized } from '../../../engine/sentence';
import { formatCount } from '../../../lib/numbers';
import type { Rect } from '../../../ui/kit/diagram';
import { PARTITIONS } from '../model/params';
import type { Partitioning, SimScene } from '../model/readings/frame';
import { processorColour } from './colours';

const GAP = 36;
export const PARTITION_BARS_HEIGHT = 124;

/** The two partitions side by side: the wires that each cuts, and the size of each part. */
export function PartitionBars({
  scene,
  partitioning: { qualities },
  box,
}: {
  scene: SimScene;
  partitioning: Partitioning;
  box: Rect;
}): ReactElement[] {
  const { processors } = scene;
  const width = (box.width - GAP) / 2;
  const tallest = Math.max(...qualities.random.sizes, ...qualities.heuristic.sizes, scene.level.length / processors);
  const [barsTop, bottom] = [box.y + 68, box.y + box.height];
  return PARTITIONS.map((kind, i) => {
    const { cutSize, balance, sizes } = qualities[kind];
    const x = box.x + i * (width + GAP);
    const pitch = width / processors;
    const placed = sizes.reduce((sum, size) => sum + size);
    const isWhole = placed === scene.level.length;
    return (
      <g key={kind} role="group" aria-label={`${capitalized(kind)} partition`}>
        <text className="heading" x={x} y={box.y + 7}>
          {capitalized(kind)}
          <tspan className="sim-remark"> · {kind === scene.partition ? 'drawn above' : 'for comparison'}</tspan>
        </text>
        <text x={x} y={box.y + 25}>
          {isWhole ? 'Cut size' : 'Cut so far'}: {formatCount(cutSize)} of {formatCount(scene.from.length)} wires
        </text>
        <rect className="sim-idle" x={x} y={box.y + 34} width={width} height={8} />
        <rect
          className="sim-communicating"
          x={x}
          y={box.y + 34}
          width={(width * cutSize) / (scene.from.length || 1)}
          height={8}
        />
        <text x={x} y={box.y + 56}>
          {isWhole
            ? `Balance: the largest part is ${balance.toFixed(2)} × the mean`
            : `Placed: ${formatCount(placed)} of ${formatCount(scene.level.length)} components`}
        </text>
        {sizes.map((size, processor) => {
          const height = ((bottom - barsTop) * size) / tallest;
          return (
            <rect
              key={processor}
              x={x + processor * pitch}
              y={bottom - height}
              width={0.85 * pitch}
              height={height}
              fill={processorColour(processor, processors)}
            >
              <title>{`P${processor}: ${formatCount(size)}`}</title>
            </rect>
          );
        })}
        <line className="wire" x1={x} x2={x + width} y1={bottom} y2={bottom} />
      </g>
    );
  });
}
