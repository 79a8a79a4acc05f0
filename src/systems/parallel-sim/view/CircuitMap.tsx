import { memo, useContext, useMemo, type MouseEvent, type ReactElement } from 'react';
import { Label, Part, type Rect } from '../../../ui/kit/diagram';
import { SelectingContext } from '../../../ui/kit/diagram/Part';
import { distance, pointerIn } from '../../../ui/kit/geometry';
import { NOBODY } from '../model/partition';
import type { SimFrame, SimScene } from '../model/readings/frame';
import { arrange, planOf, type Plan } from './circuit-layout';
import { fillOf, processorColour } from './colours';
import { bar, dot } from './paths';

/** More would only blacken the drawing. */
const MOST_WIRES = 6000;
const MOST_LIT_WIRES = 500;
const SHORT_KINDS: Readonly<Partial<Record<string, string>>> = {
  ADDER: 'ADD',
  COMPARATOR: 'CMP',
  REGISTER: 'REG',
  COUNTER: 'CNT',
};

interface Drawing {
  readonly scene: SimScene;
  readonly plan: Plan;
  readonly owner: Uint8Array;
}

const colourOf = ({ processors }: SimScene, processor: number): string =>
  processor === NOBODY ? 'var(--wire)' : processorColour(processor, processors);

/** A path for each processor's share of some components. Large parts are square. */
function Dots(props: Drawing & { components: Iterable<number>; scale: number }): ReactElement[] {
  const { scene, plan, owner, components, scale } = props;
  const paths = new Map<number, string>();
  const radius = scale * plan.radius;
  for (const component of components) {
    const place = plan.placeOf(component);
    const isLarge = scene.kinds[component] in SHORT_KINDS;
    const shape = isLarge ? bar(place.x - radius, place.y - radius, 2 * radius, 2 * radius) : dot(place, radius);
    paths.set(owner[component], (paths.get(owner[component]) ?? '') + shape);
  }
  return [...paths].map(([processor, d]) => <path key={processor} d={d} fill={colourOf(scene, processor)} />);
}

/** What changes only with the partition. */
const Ground = memo(function Ground(props: Drawing & { isFaint: boolean; only?: number }): ReactElement {
  const { scene, plan, owner, isFaint, only } = props;
  const { from, to } = scene;
  const pins = from.length <= MOST_WIRES ? [...from.keys()] : [];
  const isCut = (pin: number): boolean =>
    owner[from[pin]] !== owner[to[pin]] && owner[from[pin]] !== NOBODY && owner[to[pin]] !== NOBODY;
  const shown = [...owner.keys()].filter((component) => only === undefined || owner[component] === only);
  return (
    <>
      <g opacity={plan.label ? 1 : Math.min(0.7, 10 / Math.sqrt(pins.length + 1))}>
        <path className="sim-wire" d={pins.map((pin) => (isCut(pin) ? '' : plan.wire(pin))).join('')} />
        <path className="sim-wire is-cut" d={pins.map((pin) => (isCut(pin) ? plan.wire(pin) : '')).join('')} />
      </g>
      {!plan.label && (
        <g opacity={isFaint && only === undefined ? 0.55 : 1}>
          <Dots scene={scene} plan={plan} owner={owner} components={shown} scale={0.95} />
        </g>
      )}
    </>
  );
});

function Labels(props: Drawing & { lit: ReadonlySet<number>; only?: number }): ReactElement[] {
  const { scene, plan, owner, lit, only } = props;
  const { width = 0, height = 0 } = plan.label ?? {};
  return scene.kinds.map((kind, component) => {
    const { x, y } = plan.placeOf(component);
    const box = { x: x - width / 2, y: y - height / 2, width, height };
    const text = kind === 'INPUT' ? scene.names[component] : (SHORT_KINDS[kind] ?? kind);
    const colour = colourOf(scene, owner[component]);
    const isLit = lit.has(component);
    return (
      <Part key={component} thing={`component/${component}`} label={`${kind} ${scene.names[component]}`} box={box}>
        <g className="sim-gate" opacity={only === undefined || owner[component] === only ? 1 : 0.25}>
          <rect {...box} rx={kind === 'INPUT' ? height / 2 : 3} stroke={colour} fill={fillOf(colour, isLit)} />
          <Label kind={isLit ? 'is-lit' : 'plain'} x={x} y={y} fit={[width - 4, 6]} text={text} />
        </g>
      </Part>
    );
  });
}

interface Props {
  readonly scene: SimScene;
  readonly frame: SimFrame;
  readonly box: Rect;
  /** In µs from the start of the busy tick. */
  readonly moment: number;
}

/** The circuit, coloured by processor. What has been evaluated in this tick is lit, and changes travel on its wires. */
export function CircuitMap({ scene, frame, box, moment }: Props): ReactElement {
  const { selection, onSelect } = useContext(SelectingContext);
  const { schedule, partitioning } = frame;
  const arrangement = useMemo(() => arrange(scene), [scene]);
  const { x, y, width, height } = box;
  const plan = useMemo(
    () => planOf(scene, arrangement, { x, y, width, height }),
    [scene, arrangement, x, y, width, height],
  );
  // Every frame brings its own copy of the owners. The ground is drawn again only if they differ.
  const owners = useMemo(() => frame.owner.join(), [frame]);
  const owner = useMemo(() => Uint8Array.from(owners.split(','), Number), [owners]);
  const drawing = { scene, plan, owner };
  const [kind, number] = selection?.split('/') ?? [];
  const only = kind === 'processor' ? Number(number) : undefined;
  const chosen = kind === 'component' && Number(number) < owner.length ? Number(number) : undefined;

  const evaluated = (schedule?.evaluations ?? [])
    .filter(({ from }) => from <= moment)
    .map(({ component }) => component);
  const changed = new Set(schedule?.changes.filter(({ at }) => at <= moment).map(({ net }) => net));
  const pinsWhere = (holds: (pin: number) => boolean): number[] => [...scene.from.keys()].filter(holds);
  const litPins =
    changed.size <= MOST_LIT_WIRES && scene.from.length <= MOST_WIRES
      ? pinsWhere((pin) => changed.has(scene.netOfPin[pin]))
      : [];
  const travelling = (schedule?.transfers ?? [])
    .filter(({ from, to }) => from <= moment && moment < to)
    .map(({ pin, from, to }) => plan.alongWire(pin, (moment - from) / (to - from)));
  const ringRadius = plan.label ? plan.label.width / 2 + 4 : plan.radius + 3;
  const around = (components: readonly number[], radius: number): string =>
    components.map((component) => dot(plan.placeOf(component), radius)).join('');

  const selectNearest = (event: MouseEvent<SVGRectElement>): void => {
    const point = pointerIn(event);
    const away = (component: number): number => distance(point, plan.placeOf(component));
    onSelect(`component/${[...owner.keys()].reduce((best, each) => (away(each) < away(best) ? each : best))}`);
  };

  return (
    <g role="group" aria-label="The circuit">
      <g className="inert">
        {partitioning && (
          <path className="sim-marked" d={around(partitioning.marked, plan.label ? ringRadius : 1.6 * plan.radius)} />
        )}
        <Ground {...drawing} isFaint={schedule !== undefined} only={only} />
        <path
          className="sim-wire is-lit"
          opacity={Math.min(1, 4 / Math.sqrt(litPins.length + 1))}
          d={litPins.map(plan.wire).join('')}
        />
        {chosen !== undefined && (
          <path
            className="sim-wire is-chosen"
            d={pinsWhere((pin) => scene.from[pin] === chosen || scene.to[pin] === chosen)
              .map(plan.wire)
              .join('')}
          />
        )}
        {!plan.label && (
          <Dots
            {...drawing}
            components={evaluated.filter((each) => only === undefined || owner[each] === only)}
            scale={1.45}
          />
        )}
      </g>
      {plan.label ? (
        <Labels {...drawing} lit={new Set(evaluated)} only={only} />
      ) : (
        <rect
          {...box}
          fill="transparent"
          role="button"
          tabIndex={0}
          aria-label="A component"
          onClick={selectNearest}
          onKeyDown={({ key }) => key === 'Enter' && onSelect(`component/${evaluated.at(0) ?? 0}`)}
        />
      )}
      <g className="inert">
        {partitioning && <path className="sim-seed" d={around(partitioning.seeds, ringRadius)} />}
        {chosen !== undefined && !plan.label && <path className="selected" d={around([chosen], ringRadius)} />}
        <path
          className="sim-data"
          d={travelling.map((place) => dot(place, plan.label ? 3.2 : Math.min(1.6, plan.radius))).join('')}
        />
      </g>
    </g>
  );
}
