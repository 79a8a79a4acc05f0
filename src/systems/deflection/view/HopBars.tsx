import type { ReactElement } from 'react';
import type { Rect } from '../../../ui/kit/diagram';
import type { Design } from '../model/bench';
import type { CubeFigures } from '../model/metrics';

const [LABEL, VALUE] = [36, 32];

/** Hops for a delivery, with the part that blind hops added. */
export function HopBars({
  x,
  y,
  width,
  height,
  design,
  figures,
}: Rect & { design: Design; figures: readonly CubeFigures[] }): ReactElement {
  const ideal = design.params.dimensions / 2;
  const bars = [
    { label: 'Ideal', hops: ideal, detour: 0 },
    ...figures.map(({ hops, detour }, i) => ({
      label: design.specs[i].scheme.toUpperCase(),
      hops: hops || 0,
      detour: detour || 0,
    })),
  ];
  const unit = (width - LABEL - VALUE) / Math.max(1.9 * ideal, ...bars.map(({ hops }) => hops));
  const isEarly = bars.some(({ hops, detour }) => hops > 0 && hops - detour < 0.9 * ideal);
  const pitch = Math.min(30, (height - (isEarly ? 36 : 22)) / bars.length);
  return (
    <g className="inert">
      <text className="heading" x={x} y={y + 7}>
        Hops for a delivery
      </text>
      {bars.map(({ label, hops, detour }, i) => {
        const middle = y + 22 + (i + 0.5) * pitch;
        return (
          <g key={i}>
            <text className="strong" x={x} y={middle}>
              {label}
            </text>
            <rect x={x + LABEL} y={middle - 8} width={hops * unit} height={16} fill="var(--warning)" />
            <rect x={x + LABEL} y={middle - 8} width={(hops - detour) * unit} height={16} fill="var(--accent)" />
            <text className="quiet" x={x + LABEL + hops * unit + 4} y={middle}>
              {hops > 0 ? hops.toFixed(2) : 'none yet'}
            </text>
          </g>
        );
      })}
      {isEarly && (
        <text className="quiet" x={x} y={y + 30 + bars.length * pitch}>
          Near packets arrive first.
        </text>
      )}
    </g>
  );
}
