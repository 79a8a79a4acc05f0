import type { ReactElement } from 'react';
import type { Rect } from '../../../../ui/kit/diagram';

interface Props extends Rect {
  readonly title: string;
  /** One bar for each whole number from 0 up. */
  readonly counts: readonly number[];
}

const LABEL_WIDTH = 20;

/** A small histogram over hops, with the share of its tallest bar. */
export function Bars({ x, y, width, height, title, counts }: Props): ReactElement {
  const [most, total] = [Math.max(...counts), counts.reduce((sum, count) => sum + count, 0)];
  const pitch = Math.min(40, width / counts.length);
  const every = Math.ceil(LABEL_WIDTH / pitch);
  const [floor, tallest] = [y + height - 15, height - 46];
  const peak = x + (counts.indexOf(most) + 0.5) * pitch;
  return (
    <g className="inert">
      <text className="heading" x={x} y={y + 7}>
        {title}
      </text>
      <path className="wire" d={`M${x} ${floor}h${pitch * counts.length}`} />
      {counts.map((count, hops) => {
        const tall = most > 0 ? (tallest * count) / most : 0;
        return (
          <g key={hops}>
            <rect
              x={x + (hops + 0.1) * pitch}
              y={floor - tall}
              width={0.8 * pitch}
              height={tall}
              fill="var(--accent)"
            />
            {hops % every === 0 && (
              <text className="quiet middle" x={x + (hops + 0.5) * pitch} y={floor + 9}>
                {hops}
              </text>
            )}
          </g>
        );
      })}
      {most > 0 && (
        <text className="quiet middle" x={Math.max(x + 12, peak)} y={floor - tallest - 7}>
          {Math.round((100 * most) / total)}%
        </text>
      )}
    </g>
  );
}
