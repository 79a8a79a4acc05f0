import { Plus, Trash2, TriangleAlert } from 'lucide-react';
import { useMemo, useRef, useState, type MouseEvent, type ReactElement } from 'react';
import type { NetworkScene } from '../../../../parts/network/readings/frame';
import { planeOf } from '../../../../parts/network/topologies/planes';
import { boxAround, distance, type Point } from '../../../kit/geometry';
import type { ToolProps } from '../../../kit/tools';
import { listingOf, sketchOf, withLinkToggled, withoutRouter, withRouter, type Sketch } from './sketch';

export const MOST_EDITED_ROUTERS = 144;
const UNIT = 100;
const RADIUS = 19;
/** Routers settle on a grid of this pitch, and no closer to each other than this gap. */
const SNAP = 0.25;
const LEAST_GAP = 0.7;

/** Each change becomes the scenario's network file at once, so Undo takes it back. */
export function TopologyEditor({ scene, scenario, problem, onEdit }: ToolProps<NetworkScene>): ReactElement {
  const plane = planeOf(scene.topology);
  const sketch = useMemo(() => (plane.routers > MOST_EDITED_ROUTERS ? [] : sketchOf(plane)), [plane]);
  const svg = useRef<SVGSVGElement>(null);
  const [chosen, setChosen] = useState<number>();
  const [drag, setDrag] = useState<{ router: number; to?: Point }>();
  if (sketch.length === 0)
    return <p>The editor takes up to {MOST_EDITED_ROUTERS} routers. Make the network smaller, or load a file.</p>;

  const picked = chosen !== undefined && chosen < sketch.length ? chosen : undefined;
  const latency = Number(scenario.params.linkLatency);
  const shown = drag?.to ? sketch.with(drag.router, { ...sketch[drag.router], ...drag.to }) : sketch;
  const box = boxAround(sketch, 1.1);
  const apply = (next: Sketch): Promise<boolean> =>
    onEdit(
      {
        params: { topology: 'graph' },
        inputs: { network: { name: 'network.anynet', text: listingOf(next, latency) } },
      },
      'topology',
    );
  const pointOf = ({ clientX, clientY }: MouseEvent): Point => {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(svg.current?.getScreenCTM()?.inverse());
    return { x: SNAP * Math.round(x / UNIT / SNAP), y: SNAP * Math.round(y / UNIT / SNAP) };
  };
  const isClear = (point: Point, except?: number): boolean =>
    sketch.every((other, router) => router === except || distance(other, point) >= LEAST_GAP);
  const pick = (router: number): void => {
    if (picked !== undefined && picked !== router) void apply(withLinkToggled(sketch, picked, router, latency));
    setChosen(picked === undefined ? router : undefined);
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
          if (picked === undefined && isClear(pointOf(event))) void apply(withRouter(sketch, pointOf(event)));
          setChosen(undefined);
        }}
      >
        {shown.flatMap((from, a) =>
          [...from.links.keys()].map((b) => (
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
            aria-label={`Router ${router}`}
            aria-pressed={router === picked}
            transform={`translate(${x * UNIT} ${y * UNIT})`}
            onKeyDown={({ key }) => key === 'Enter' && pick(router)}
            onPointerDown={(event) => {
              event.currentTarget.setPointerCapture(event.pointerId);
              setDrag({ router });
            }}
            onPointerMove={(event) => {
              const to = pointOf(event);
              if (drag && (drag.to || distance(to, sketch[router]) > 1.5 * SNAP) && isClear(to, router))
                setDrag({ router, to });
            }}
            onPointerUp={() => {
              if (drag?.to) return void apply(shown).then(() => setDrag(undefined));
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
              dy="0.35em"
              textAnchor="middle"
              fontSize={16}
              fill={router === picked ? 'var(--on-colour)' : 'var(--text)'}
            >
              {router}
            </text>
          </g>
        ))}
      </svg>
      <div className="row">
        <button
          type="button"
          className="button"
          onClick={() => void apply(withRouter(sketch, { x: box.right - 0.1, y: (box.top + box.bottom) / 2 }))}
        >
          <Plus /> Add a router
        </button>
        <button
          type="button"
          className="button"
          disabled={picked === undefined || sketch.length === 1}
          onClick={() => {
            void apply(withoutRouter(sketch, picked ?? 0));
            setChosen(undefined);
          }}
        >
          <Trash2 /> Remove router {picked}
        </button>
      </div>
      {problem?.key === 'topology' && (
        <p className="field-problem">
          <TriangleAlert /> {problem.message}
        </p>
      )}
      <p className="muted">To fail or repair a link in the middle of a run, click it on the stage instead.</p>
    </>
  );
}
