import { memo, useMemo, type ReactElement } from 'react';
import { identityColour, Label, squareAround } from '../../../ui/kit/diagram';
import { Selectable, SelectingContext, type Selecting } from '../../../ui/kit/diagram/Part';
import { between, distance } from '../../../ui/kit/geometry';
import type { Cell } from '../model/readings/frame';
import type { SmallGraph } from '../model/readings/scene';
import { GRAPH_SIZE, layOut } from './graph-layout';

const MOST_WEIGHTS = 30;

interface Props extends Selecting {
  readonly graph: SmallGraph;
  readonly vertices: readonly Cell[];
}

/** The graph itself. A vertex has its owner's colour, its value above it, and a ring while it is in the frontier. */
export const GraphPanel = memo(function GraphPanel({ graph, vertices, ...selecting }: Props): ReactElement {
  const places = useMemo(() => layOut(graph), [graph]);
  const radius = graph.ids.length > 16 ? 7 : 10;
  return (
    <svg
      className="diagram tiles-graph"
      viewBox={`0 -7 ${GRAPH_SIZE.width} ${GRAPH_SIZE.height}`}
      role="group"
      aria-label="The graph"
    >
      <marker id="tiles-arrow" viewBox="0 0 6 6" refX={6} refY={3} markerWidth={5} markerHeight={5} orient="auto">
        <path d="M0 0L6 3L0 6z" />
      </marker>
      {graph.edges.map(([source, target, weight], edge) => {
        if (source === target) return null;
        const [from, to] = [places[source], places[target]];
        const [tip, middle] = [between(to, from, (radius + 1) / distance(from, to)), between(from, to, 0.47)];
        return (
          <g key={edge}>
            <line className="wire" x1={from.x} y1={from.y} x2={tip.x} y2={tip.y} markerEnd="url(#tiles-arrow)" />
            {graph.edges.length <= MOST_WEIGHTS && <Label kind="weight outlined" {...middle} text={weight} />}
          </g>
        );
      })}
      <SelectingContext value={selecting}>
        {vertices.map(({ vertex, name, value, owner, isWaiting }) => {
          const { x, y } = places[vertex];
          const box = squareAround({ x, y }, radius + 3);
          return (
            <Selectable key={vertex} thing={`vertex/${vertex}`} label={`Vertex ${name}: ${value}`} box={box}>
              {isWaiting && <circle className="frontier" cx={x} cy={y} r={radius + 3} />}
              <circle cx={x} cy={y} r={radius} fill={identityColour(owner)} />
              <Label kind="bits" x={x} y={y} fit={[2 * radius - 3, 6]} text={name} />
              <Label kind="value outlined" x={x} y={y - radius - 7} text={value} />
            </Selectable>
          );
        })}
      </SelectingContext>
    </svg>
  );
});
