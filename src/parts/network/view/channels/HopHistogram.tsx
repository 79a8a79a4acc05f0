import { max, sum } from 'd3';
import type { ReactElement } from 'react';
import { Bars, Chart, Rule } from '../../../../ui/charts';
import type { Rect } from '../../../../ui/kit/diagram';

const WIDEST_PITCH = 40;

/** A bar for each number of hops from 0 up, with the share of the tallest. */
export function HopHistogram(props: Rect & { title: string; counts: readonly number[] }): ReactElement {
  const { title, counts, ...box } = props;
  const most = max(counts) ?? 0;
  const margins = { left: 0, right: Math.max(0, box.width - WIDEST_PITCH * counts.length), top: 31, bottom: 15 };
  const hops = { type: 'band', domain: [...counts.keys()] } as const;
  const heights = { domain: [0, most || 1], ticks: [] };
  return (
    <Chart className="inert" box={box} margins={margins} title={title} x={hops} y={heights}>
      {({ x, left, top }) => (
        <>
          <Rule className="wire" y={0} />
          <Bars points={[...counts.entries()]} />
          {most > 0 && (
            <text className="quiet" textAnchor="middle" x={Math.max(left + 12, x(counts.indexOf(most)))} y={top - 7}>
              {Math.round((100 * most) / sum(counts))}%
            </text>
          )}
        </>
      )}
    </Chart>
  );
}
