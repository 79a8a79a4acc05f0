// Sharing the components among the processors: at random, or by the paper's heuristic (section 3 and appendix A).
import { createStreams, nextBelow, shuffled } from '../../../engine/random';
import type { Design } from './design';
import { readersOf } from './wiring';

export const NOBODY = 255;
/** Rounds of growth are shown in at most so many steps. */
const GROWTH_STEPS = 32;

export interface Seed {
  readonly component: number;
  /** Whether it lay on the perimeter of the seed before it. */
  readonly isOnPerimeter: boolean;
}

export interface Partition {
  readonly owner: Uint8Array;
  /** For watching it being made: the step, from 1, at which each component was placed. A seed takes a step. */
  readonly placedAt: Int32Array;
  readonly steps: number;
  readonly seeds: readonly Seed[];
  /** The step whose seed first marked each component, or 0. */
  readonly markedAt: Uint8Array;
  /** The steps at which a part was boxed in, and began again elsewhere. */
  readonly restarts: readonly number[];
}

type Draw = (bound: number) => number;

function atRandom({ wiring: { components }, params }: Design, draw: Draw): Partition {
  const steps = Math.min(GROWTH_STEPS, components);
  return {
    owner: Uint8Array.from({ length: components }, () => draw(params.processors)),
    placedAt: Int32Array.from({ length: components }, (_, i) => 1 + Math.floor((i * steps) / components)),
    steps,
    seeds: [],
    markedAt: new Uint8Array(components),
    restarts: [],
  };
}

/** Those that drive a component, and those that it drives. */
function neighboursOf({ circuit, wiring }: Design, component: number): number[] {
  const { reads, drives } = circuit.components[component];
  return reads.map((net) => wiring.driver[net]).concat(readersOf(wiring, drives));
}

/** Marks all within D of a seed, and returns its perimeter: those at D that no earlier seed has marked. */
function markAround(design: Design, seed: number, step: number, markedAt: Uint8Array): number[] {
  const reached = new Set([seed]);
  let ring = [seed];
  for (let distance = 1; distance <= design.params.seedDistance && ring.length > 0; distance++)
    ring = ring
      .flatMap((inner) => neighboursOf(design, inner))
      .filter((each) => !reached.has(each) && reached.add(each));
  const perimeter = ring.filter((component) => markedAt[component] === 0);
  for (const component of reached) markedAt[component] ||= step;
  return perimeter;
}

function byHeuristic(design: Design, draw: Draw): Partition {
  const { components } = design.wiring;
  const parts = Math.min(design.params.processors, components);
  const processorOf = shuffled(design.params.processors, draw);
  const [owner, placedAt] = [new Uint8Array(components).fill(NOBODY), new Int32Array(components)];
  const randomOrder = shuffled(components, draw);
  const anyFree = (): number => {
    while (owner[randomOrder[randomOrder.length - 1]] !== NOBODY) randomOrder.pop();
    return randomOrder[randomOrder.length - 1];
  };
  // Each part's breadth-first queue of candidates, and how far it has read.
  const candidates = Array.from({ length: parts }, (): number[] => []);
  const read = new Int32Array(parts);
  const place = (component: number, part: number, step: number): void => {
    owner[component] = processorOf[part];
    placedAt[component] = step;
    for (const neighbour of neighboursOf(design, component)) candidates[part].push(neighbour);
  };

  const seeds: Seed[] = [];
  const markedAt = new Uint8Array(components);
  for (let part = 0, perimeter: number[] = []; part < parts; part++) {
    const isOnPerimeter = perimeter.length > 0;
    const component = isOnPerimeter ? perimeter[draw(perimeter.length)] : anyFree();
    seeds.push({ component, isOnPerimeter });
    place(component, part, part + 1);
    if (part + 1 < parts) perimeter = markAround(design, component, part + 1, markedAt);
  }

  const rounds = Math.ceil(components / parts) - 1;
  const growthSteps = Math.min(GROWTH_STEPS, rounds);
  const restarts: number[] = [];
  for (let placed = parts; placed < components; placed++) {
    const [part, round] = [placed % parts, Math.floor(placed / parts) - 1];
    const step = parts + 1 + Math.floor((round * growthSteps) / rounds);
    const queue = candidates[part];
    while (read[part] < queue.length && owner[queue[read[part]]] !== NOBODY) read[part]++;
    if (read[part] === queue.length) restarts.push(step);
    place(queue.at(read[part]) ?? anyFree(), part, step);
  }
  return { owner, placedAt, steps: parts + growthSteps, seeds, markedAt, restarts };
}

export function partitionOf(design: Design, seed: number): Partition {
  const streams = createStreams(seed, 'partition');
  const draw: Draw = (bound) => nextBelow(streams, 0, bound);
  return design.params.partition === 'random' ? atRandom(design, draw) : byHeuristic(design, draw);
}

export interface Quality {
  /** Wires between components on different processors. */
  readonly cutSize: number;
  /** The largest part over the mean. */
  readonly balance: number;
  readonly sizes: readonly number[];
}

/** Of what has been placed by `step`. */
export function qualityOf({ wiring, params }: Design, { owner, placedAt }: Partition, step = Infinity): Quality {
  const { netOfPin, componentOfPin, driver } = wiring;
  const sizes = new Array<number>(params.processors).fill(0);
  let [placed, cutSize] = [0, 0];
  owner.forEach((processor, component) => {
    if (placedAt[component] > step) return;
    sizes[processor]++;
    placed++;
  });
  netOfPin.forEach((net, pin) => {
    const [from, to] = [driver[net], componentOfPin[pin]];
    if (owner[from] !== owner[to] && Math.max(placedAt[from], placedAt[to]) <= step) cutSize++;
  });
  return { cutSize, balance: placed === 0 ? 1 : (Math.max(...sizes) * sizes.length) / placed, sizes };
}
