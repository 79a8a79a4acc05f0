import type { ReactElement } from 'react';
import { capitalized } from '../../../engine/sentence';
import { formatCount } from '../../../lib/numbers';
import { Bars, Chart, Rule } from '../../../ui/charts';
import { rect, type Rect } from '../../../ui/kit/diagram';
import { PARTITIONS } from '../model/params';
import type { Partitioning, SimScene } from '../model/readings/frame';
import { processorColour } from './colours';

const GAP = 36;
/** A bar's share of its room. */
const BAR = 0.85;
const MARGINS = { left: 0, right: 0, top: 68, bottom: 0 };
export const PARTITION_BARS_HEIGHT = 124;

/** The two partitions side by side: the wires that each cuts, and the size of each part. */
export function PartitionBars(props: { scene: SimScene; partitioning: Partitioning; box: Rect }): ReactElement[] {
  const {
    scene,
    partitioning: { qualities },
    box,
  } = props;
  const { processors } = scene;
  const width = (box.width - GAP) / 2;
  const tallest = Math.max(...qualities.random.sizes, ...qualities.heuristic.sizes, scene.level.length / processors);
  const across = { domain: [-BAR / 2, processors - BAR / 2], ticks: [] };
  return PARTITIONS.map((kind, i) => {
    const { cutSize, balance, sizes } = qualities[kind];
    const x = box.x + i * (width + GAP);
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
        <rect className="sim-communicating" {...rect(x, box.y + 34, (width * cutSize) / (scene.from.length || 1), 8)} />
        <text x={x} y={box.y + 56}>
          {isWhole
            ? `Balance: the largest part is ${balance.toFixed(2)} × the mean`
            : `Placed: ${formatCount(placed)} of ${formatCount(scene.level.length)} components`}
        </text>
        <Chart box={{ ...box, x, width }} margins={MARGINS} x={across} y={{ domain: [0, tallest], ticks: [] }}>
          <Bars
            points={[...sizes.entries()]}
            width={BAR}
            colours={sizes.map((_, processor) => processorColour(processor, processors))}
            titles={sizes.map((size, processor) => `P${processor}: ${formatCount(size)}`)}
          />
          <Rule className="wire" y={0} />
        </Chart>
      </g>
    );
  });
}
