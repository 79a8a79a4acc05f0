import type { ReactElement } from 'react';
import { Label, type Rect } from '../../../ui/kit/diagram';
import type { Design } from '../model/bench';
import type { CubeFigures } from '../model/metrics';

const [LABEL, VALUE] = [36, 32];

/** Hops for a delivery, with the part that blind hops added. */
export function HopBars(props: Rect & { design: Design; figures: readonly CubeFigures[] }): ReactElement {
  const { x, y, width, height, design, figures } = props;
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
      <Label kind="heading" x={x} y={y + 7} text="Hops for a delivery" />
      {bars.map(({ label, hops, detour }, i) => {
        const middle = y + 22 + (i + 0.5) * pitch;
        return (
          <g key={i}>
            <Label kind="strong" x={x} y={middle} text={label} />
            <rect x={x + LABEL} y={middle - 8} width={hops * unit} height={16} fill="var(--warning)" />
            <rect x={x + LABEL} y={middle - 8} width={(hops - detour) * unit} height={16} fill="var(--accent)" />
            <Label x={x + LABEL + hops * unit + 4} y={middle} text={hops > 0 ? hops.toFixed(2) : 'none yet'} />
          </g>
        );
      })}
      {isEarly && <Label x={x} y={y + 30 + bars.length * pitch} text="Near packets arrive first." />}
    </g>
  );
}
