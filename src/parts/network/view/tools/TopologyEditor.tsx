import { Plus, Trash2 } from 'lucide-react';
import { useRef, useState, type MouseEvent, type ReactElement } from 'react';
import { Button } from '../../../../ui/kit/Button';
import { boxAround, distance, type Point } from '../../../../ui/kit/geometry';
import { ErrorNote } from '../../../../ui/kit/Note';
import { beyondGraphs, routerNamesOf, type GraphChange } from '../../topologies/graph-changes';
import type { Topology } from '../../topology';
import { neighboursOf } from '../../topology-indexes';
import { layoutOf } from '../layouts/choose';

const MOST_EDITED_ROUTERS = 144;
const UNIT = 100;
const RADIUS = 19;
/** A longer name stands under its router. */
const LONGEST_NAME_INSIDE = 3;
/** Routers settle on a grid of this pitch, and no closer to each other than this gap. */
const SNAP = 0.25;
const LEAST_GAP = 0.7;

export function whyNotEditable(topology: Topology): string | undefined {
  if (topology.routers > MOST_EDITED_ROUTERS)
    return `The editor takes up to ${MOST_EDITED_ROUTERS} routers. Make the network smaller, or load a file.`;
  const obstacle = beyondGraphs(topology);
  return obstacle && `The editor cannot take this topology, since it has ${obstacle}.`;
}

/** In units of the distance between neighbours. */
export function placesOf(topology: Topology): readonly Point[] {
  const { shape } = topology;
  if (shape.kind === 'graph' && shape.places) return shape.places;
  const { centres, spacing } = layoutOf(topology);
  return centres.map(({ x, y }) => ({ x: +(x / spacing).toFixed(2), y: +(y / spacing).toFixed(2) }));
}

interface Props {
  readonly topology: Topology;
  readonly places: readonly Point[];
  readonly isBuiltIn: boolean;
  /** What else the last change changed, or why it was refused. */
  readonly remarks: readonly string[];
  readonly problem: string | undefined;
  readonly onChange: (change: GraphChange) => Promise<void>;
}

export function TopologyEditor({ topology, places, isBuiltIn, remarks, problem, onChange }: Props): ReactElement {
  const svg = useRef<SVGSVGElement>(null);
  const isWaiting = useRef(false);
  const [chosen, setChosen] = useState<string>();
  const [drag, setDrag] = useState<{ router: number; to?: Point }>();

  const names = routerNamesOf(topology);
  const picked = chosen !== undefined && names.includes(chosen) ? names.indexOf(chosen) : undefined;
  const shown = places.map((place, router) => (drag?.router === router && drag.to) || place);
  const box = boxAround(places, 1.1);
  /** One at a time: a change goes by the numbers of the network on screen. */
  const apply = async (change: GraphChange): Promise<void> => {
    if (isWaiting.current) return;
    isWaiting.current = true;
    await onChange(change).finally(() => (isWaiting.current = false));
  };
  const pointOf = ({ clientX, clientY }: MouseEvent): Point => {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(svg.current?.getScreenCTM()?.inverse());
    return { x: SNAP * Math.round(x / UNIT / SNAP), y: SNAP * Math.round(y / UNIT / SNAP) };
  };
  const isClear = (point: Point, except?: number): boolean =>
    places.every((other, router) => router === except || distance(other, point) >= LEAST_GAP);
  const pick = (router: number): void => {
    if (picked !== undefined && picked !== router) void apply({ kind: 'toggle-link', ends: [picked, router] });
    setChosen(picked === undefined ? names[router] : undefined);
  };

  return (
    <>
      <p>Click two routers to link or unlink them. Click empty space to add a router, and drag one to move it.</p>
      <svg
        ref={svg}
        className="map"
        role="group"
        aria-label="Topology"
        viewBox={[box.left, box.top, box.right - box.left, box.bottom - box.top].map((value) => value * UNIT).join(' ')}
        onClick={(event) => {
          if (event.target !== event.currentTarget) return;
          if (picked === undefined && isClear(pointOf(event))) void apply({ kind: 'add-router', at: pointOf(event) });
          setChosen(undefined);
        }}
      >
        {shown.flatMap((from, a) =>
          neighboursOf(topology, a).map((b) => (
            <line
              key={`${a} ${b}`}
              x1={from.x * UNIT}
              y1={from.y * UNIT}
              x2={shown[b].x * UNIT}
              y2={shown[b].y * UNIT}
              stroke="var(--wire)"
              strokeWidth={3}
            />
          )),
        )}
        {shown.map(({ x, y }, router) => (
          <g
            key={router}
            role="button"
            tabIndex={0}
            aria-label={`Router ${names[router]}`}
            aria-pressed={router === picked}
            transform={`translate(${x * UNIT} ${y * UNIT})`}
            onKeyDown={({ key }) => key === 'Enter' && pick(router)}
            onPointerDown={(event) => {
              event.currentTarget.setPointerCapture(event.pointerId);
              setDrag({ router });
            }}
            onPointerMove={(event) => {
              const to = pointOf(event);
              if (drag && (drag.to || distance(to, places[router]) > 1.5 * SNAP) && isClear(to, router))
                setDrag({ router, to });
            }}
            onPointerUp={() => {
              if (drag?.to) return void apply({ kind: 'move', router, to: drag.to }).then(() => setDrag(undefined));
              setDrag(undefined);
              pick(router);
            }}
          >
            <circle
              r={RADIUS}
              fill={router === picked ? 'var(--accent)' : 'var(--block)'}
              stroke="var(--muted)"
              strokeWidth={1.5}
            />
            <text
              y={names[router].length > LONGEST_NAME_INSIDE ? RADIUS + 12 : 0}
              dy="0.35em"
              textAnchor="middle"
              fontSize={16}
              fill={
                router === picked && names[router].length <= LONGEST_NAME_INSIDE ? 'var(--on-colour)' : 'var(--text)'
              }
            >
              {names[router]}
            </text>
          </g>
        ))}
      </svg>
      <div className="row">
        <Button
          icon={Plus}
          label="Add a router"
          onClick={() => void apply({ kind: 'add-router', at: { x: box.right - 0.1, y: (box.top + box.bottom) / 2 } })}
        />
        <Button
          icon={Trash2}
          disabled={picked === undefined || names.length === 1}
          onClick={() => {
            void apply({ kind: 'remove-router', router: picked ?? 0 });
            setChosen(undefined);
          }}
        >
          Remove router {picked !== undefined && chosen}
        </Button>
      </div>
      <ErrorNote text={problem} />
      {remarks.length > 0 && <p role="status">{remarks.join(' ')}</p>}
      {isBuiltIn && (
        <div className="row">
          <span className="spacer muted">A change makes it a graph, with a graph's ports and routings.</span>
          <Button label="Make it a graph" onClick={() => void apply({ kind: 'convert' })} />
        </div>
      )}
      <p className="muted">To fail or repair a link in the middle of a run, click it on the stage instead.</p>
    </>
  );
}
