import { useMemo, type ReactElement } from 'react';
import { NONE, type Topology } from '../../../parts/network/topology';
import { linksOf } from '../../../parts/network/topology-indexes';
import { poseOn, type NodePlan } from '../../../parts/network/view/channels/map-plan';
import { pathOf, useLinkPlan } from '../../../parts/nowatzyk/view/link-plan';
import { FrameStage, inked, Label, Part, squareAround, useSelectable } from '../../../ui/kit/diagram';
import { distance } from '../../../ui/kit/geometry';
import type { Instant, ViewProps } from '../../../ui/kit/view';
import type { BootstrapFrame } from '../model/readings';
import { coloursOf } from './colours';
import './bootstrap.css';

const WORLD = { left: 0, top: 0, right: 700, bottom: 484 };
/** Leaves room for crowns, and for the links that bow round a torus. */
const INSIDE = { x: 14, y: 22, width: 666, height: 456 };
const LARGEST_RADIUS = 18;
const [SMALLEST_LABELLED, MOST_NAMED] = [9, 36];
const GLYPHS = { request: '?', accept: '✓', reject: '×', number: '#' };
/** In a box from -1 to 1, standing on y = 0. */
const CROWN = 'M-.8 0L-1 -1.1L-.45 -.6L0 -1.3L.45 -.6L1 -1.1L.8 0z';
const KEYS = [
  { label: 'request', colour: 'var(--accent)', mark: 'envoy-mark is-request' },
  { label: 'accept', colour: 'var(--good)', mark: 'envoy-mark is-accept' },
  { label: 'reject', colour: 'var(--warning)', mark: 'envoy-mark is-reject' },
  { label: 'king, and size', colour: 'var(--muted)', mark: 'crown' },
  { label: 'busy', colour: 'var(--text)', mark: 'ring' },
  { label: 'unexplored', colour: 'var(--muted)', mark: 'dashes' },
  { label: 'master end', colour: 'var(--muted)', mark: 'dot' },
];

interface Props {
  readonly topology: Topology;
  readonly plan: NodePlan;
  readonly frame: BootstrapFrame;
  readonly colours: readonly (number | undefined)[];
}

function LinkLine({ topology, plan, frame, colours, link }: Props & { link: number }): ReactElement {
  const [fate, curve] = [frame.linkFate[link], plan.curves[link]];
  const inset = Math.min(0.45, (plan.radius + 5) / distance(curve.from, curve.to));
  const master = poseOn(plan, link, frame.masterEnd[link] === 0 ? inset : 1 - inset);
  const look = {
    identity: colours[linksOf(topology).links[link].routers[0]],
    tone: fate === 'mistaken' ? ('fault' as const) : undefined,
  };
  return (
    <g {...inked(`line realm-link is-${fate}`, look)} {...useSelectable(`link/${link}`, `Link ${link}: ${fate}`)}>
      <path className="line-reach" d={pathOf(curve)} />
      <path className="line-core" d={pathOf(curve)} />
      {fate === 'unexplored' && <circle cx={master.x} cy={master.y} r={plan.radius / 6} />}
    </g>
  );
}

function NodeDisc({ plan, frame, colours, node }: Props & { node: number }): ReactElement {
  const [{ x, y }, { radius }] = [plan.places[node], plan];
  const { size, isBusy, number } = frame.nodes[node];
  const identity = colours[node];
  const box = squareAround({ x, y }, radius);
  const className = `realm-node${identity === undefined ? '' : ' has-identity'}${isBusy ? ' is-busy' : ''}`;
  return (
    <Part thing={`node/${node}`} label={`Node N${node}: ${size > 0 ? `king of ${size}` : 'subject'}`} box={box}>
      <g {...inked(className, { identity })}>
        <circle cx={x} cy={y} r={radius} />
        {size > 0 && <path d={CROWN} transform={`translate(${x} ${y - radius - 1}) scale(${radius * 0.5})`} />}
        {radius >= SMALLEST_LABELLED && (
          <Label kind="plain" x={x} y={y} text={number === NONE ? (size > 0 ? size : '') : `#${number}`} />
        )}
      </g>
      {frame.nodes.length <= MOST_NAMED && (
        <Label kind="quiet outlined" x={x + 0.75 * radius} y={y + 0.75 * radius + 7} text={`N${node}`} />
      )}
    </Part>
  );
}

function Realms({ topology, plan, frame, phase }: Omit<Props, 'colours'> & Instant<BootstrapFrame>): ReactElement {
  const colours = useMemo(() => coloursOf(topology, frame), [topology, frame]);
  const props = { topology, plan, frame, colours };
  const size = Math.max(4, plan.radius * 0.48);
  return (
    <>
      {linksOf(topology).links.map((_, link) => (
        <LinkLine key={link} link={link} {...props} />
      ))}
      {frame.messages.map(({ kind, link, fromEnd }, i) => {
        const { x, y } = poseOn(plan, link, fromEnd === 0 ? phase ** 1.3 : 1 - phase ** 1.3);
        return (
          <g key={i} className={`inert envoy is-${kind}`}>
            <circle cx={x} cy={y} r={size} />
            {size > 6 && <Label kind="plain" x={x} y={y} text={GLYPHS[kind]} />}
          </g>
        );
      })}
      {frame.nodes.map((_, node) => (
        <NodeDisc key={node} node={node} {...props} />
      ))}
    </>
  );
}

export default function BootstrapView(view: ViewProps<Topology, BootstrapFrame>): ReactElement {
  const topology = view.scene;
  const plan = useLinkPlan(topology, INSIDE, LARGEST_RADIUS);
  return (
    <FrameStage
      label="Kingdoms merging"
      view={view}
      world={WORLD}
      keys={KEYS}
      draw={(instant) => <Realms topology={topology} plan={plan} {...instant} />}
    />
  );
}
