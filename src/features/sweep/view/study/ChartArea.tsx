import { useMemo, useRef, useState, type MouseEvent, type ReactElement } from 'react';
import { useSize } from '../../../../ui/kit/use-size';
import { endedWell } from '../../plan';
import type { Presentation } from '../../presentation';
import type { Design } from '../../summary';
import { PickingContext } from '../charts/Marker';
import { Sheet } from '../charts/Sheet';
import { useExplore } from '../store';
import { togglePick, watchPoint } from './commands';
import { letterAmong, meanOf } from './wording';

/** The page's text is this many pixels high where the drawing is not magnified. */
const USUAL_REM = 13;
const POINTER_GAP = 14;

interface Hover {
  readonly design: Design;
  readonly x: number;
  readonly y: number;
}

function Card({ presentation, design, x, y }: Hover & { presentation: Presentation }): ReactElement {
  const { plan, settings, column } = presentation;
  const cost = settings.chart === 'trade-off' || settings.chart === 'parallel' ? [settings.cost ?? []].flat() : [];
  const measured = [...new Set([...cost, ...settings.metrics])].filter((key) =>
    plan.axes.every((axis) => axis.key !== key),
  );
  const across = x < innerWidth / 2 ? { left: x + POINTER_GAP } : { right: innerWidth - x + POINTER_GAP };
  const down = y < innerHeight / 2 ? { top: y + POINTER_GAP } : { bottom: innerHeight - y + POINTER_GAP };
  return (
    <div className="hint point-card" style={{ ...across, ...down }}>
      {plan.axes.map(({ key, label, unit }) => (
        <p key={key}>
          {label} <b>{String(design.values[key])}</b> {unit}
        </p>
      ))}
      {measured.map((key) => (
        <p key={key}>
          {column(key).label} <b>{meanOf(design, key)}</b> {column(key).unit}
        </p>
      ))}
      {!endedWell(design) && <p>{design.detail ?? design.status}</p>}
    </div>
  );
}

export function ChartArea({ presentation }: { presentation: Presentation }): ReactElement {
  const box = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(box);
  const picks = useExplore((state) => state.picks);
  const [hover, setHover] = useState<Hover>();
  const { designs, plan } = presentation;
  const sheet = useMemo(() => {
    const places = new Map(designs.map((design, i) => [design, i]));
    const picking = {
      indexOf: (design: Design) => places.get(design),
      letterOf: (design: Design) => letterAmong(picks, plan, design),
    };
    const zoom = parseFloat(getComputedStyle(document.documentElement).fontSize) / USUAL_REM;
    return (
      <PickingContext value={picking}>
        <Sheet
          presentation={presentation}
          width={Math.floor(width / zoom)}
          height={Math.floor(height / zoom)}
          zoom={zoom}
        />
      </PickingContext>
    );
  }, [presentation, designs, plan, picks, width, height]);
  const designAt = ({ target }: MouseEvent): Design | undefined =>
    designs[Number((target as Element).closest<SVGElement>('[data-design]')?.dataset.design)];
  return (
    <div
      ref={box}
      className="chart-area"
      role="group"
      aria-label="Chart. The table holds the same points."
      tabIndex={0}
      onPointerLeave={() => setHover(undefined)}
      onPointerMove={(event) => {
        const design = designAt(event);
        setHover(design && { design, x: event.clientX, y: event.clientY });
      }}
      onClick={(event) => {
        const design = designAt(event);
        if (design) void (event.detail > 1 ? watchPoint(design) : togglePick(design));
      }}
    >
      {width > 0 && sheet}
      {hover && <Card presentation={presentation} {...hover} />}
    </div>
  );
}
