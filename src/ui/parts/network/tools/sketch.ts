// A topology as the editor holds it, and the changes that can be made to it.
import { nextRouter, NONE, portsOf, type Topology } from '../../../../parts/network/topology';
import type { Point } from '../../../kit/geometry';
import { layoutOf } from '../layouts/choose';

export interface SketchRouter extends Point {
  /** Each neighbour, with the cycles that the way there takes. */
  readonly links: ReadonlyMap<number, number>;
  readonly terminals: readonly number[];
}

export type Sketch = readonly SketchRouter[];

export function sketchOf(topology: Topology): Sketch {
  const { centres, spacing } = layoutOf(topology);
  const terminals = [...topology.exitRouter.keys()];
  return centres.map(({ x, y }, router) => ({
    x: x / spacing,
    y: y / spacing,
    links: new Map(
      portsOf(topology, router).flatMap((port) =>
        nextRouter(topology, port) === NONE ? [] : [[nextRouter(topology, port), topology.latency[port]]],
      ),
    ),
    terminals: terminals.filter((terminal) => topology.exitRouter[terminal] === router),
  }));
}

export function withRouter(sketch: Sketch, at: Point): Sketch {
  return [
    ...sketch,
    { ...at, links: new Map(), terminals: [Math.max(NONE, ...sketch.flatMap(({ terminals }) => terminals)) + 1] },
  ];
}

/** The routers and terminals after it move down, to keep the numbers without gaps. */
export function withoutRouter(sketch: Sketch, gone: number): Sketch {
  const renumbered = (terminal: number): number =>
    terminal - sketch[gone].terminals.filter((other) => other < terminal).length;
  return sketch.toSpliced(gone, 1).map((router) => ({
    ...router,
    links: new Map(
      [...router.links]
        .filter(([other]) => other !== gone)
        .map(([other, latency]) => [other > gone ? other - 1 : other, latency]),
    ),
    terminals: router.terminals.map(renumbered),
  }));
}

export function withLinkToggled(sketch: Sketch, a: number, b: number, latency: number): Sketch {
  const isLinked = sketch[a].links.has(b);
  return sketch.map((router, index) => {
    if (index !== a && index !== b) return router;
    const links = new Map(router.links);
    if (isLinked) links.delete(a + b - index);
    else links.set(a + b - index, latency);
    return { ...router, links };
  });
}

/** An anynet listing, with each router's place in a comment. A link of the usual latency does not state it. */
export function listingOf(sketch: Sketch, usualLatency: number): string {
  const lines = sketch.map(({ links, terminals }, router) => {
    const others = [...links].map(
      ([other, latency]) => `router ${other}${latency === usualLatency ? '' : ` ${latency}`}`,
    );
    return [`router ${router}`, ...terminals.map((terminal) => `node ${terminal}`), ...others].join(' ');
  });
  return `${[...lines, ...sketch.map(({ x, y }, router) => `# at ${router} ${+x.toFixed(2)} ${+y.toFixed(2)}`)].join('\n')}\n`;
}
