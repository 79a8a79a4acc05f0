// A random design as plain data. Nothing here or in the truth comes from the waveform system.
import { diceFor, type Dice } from '../../../stress/dice';

export interface Block {
  name: string;
  kind: 'router' | 'crossing' | 'endpoint';
  node: number;
  clock: number;
  inputs: Link[];
  outputs: Link[];
}

export interface Link {
  index: number;
  from: Block;
  to: Block;
  /** 0 on a link with ready. */
  credits: number;
  /** The node that it leads to, past any crossing. */
  toward: number;
}

export type Plan = ReturnType<typeof planFor>;

/** In ns. Both clocks are low, and at no edge, 2 ns after each multiple of 70. */
export const PERIODS = [10, 14];
const quietTime = (cycle: number) => 70 * Math.round(cycle / 7) + 2;
export const range = (length: number) => Array.from({ length }, (_, index) => index);

const HANGS = ['stopped-sink', 'unfinished', 'lost-credits', 'stopped-router'] as const;
export const BREACHES = ['valid-dropped', 'data-changed', 'credit-overdrawn', 'unknown-control'] as const;

/** Each node's neighbours. In a grid, those along its row come first. */
function graphOf(topology: string, dice: Dice) {
  const isGrid = topology === 'mesh' || topology === 'torus';
  const columns = topology === 'torus' ? 3 + dice.below(2) : 2 + dice.below(2);
  const size = isGrid ? columns * (2 + dice.below(2)) : 3 + dice.below(6);
  const next = range(size).map(() => new Set<number>());
  const join = (a: number, b: number) => {
    if (a === b || next[a].size > 4 || next[b].size > 4) return;
    next[a].add(b);
    if (topology !== 'one-way ring') next[b].add(a);
  };
  const wraps = topology === 'torus' || topology.endsWith('ring');
  const width = isGrid ? columns : size;
  for (const node of range(size)) {
    const column = node % width;
    if (topology === 'tree' || topology === 'graph') join(node, Math.max(0, node - 1 - dice.below(3)));
    else if (wraps || column + 1 < width) join(node, node - column + ((column + 1) % width));
  }
  for (const node of range(size)) {
    if (isGrid && (wraps || node + width < size)) join(node, (node + width) % size);
    if (topology === 'graph' && dice.below(2) === 0) join(node, dice.below(size));
  }
  return { next: next.map((nodes) => [...nodes]), width };
}

/** For each node, its neighbours on the shortest paths to `goal`. */
function stepsToward(next: number[][], goal: number) {
  const hops = next.map((_, node) => (node === goal ? 0 : Infinity));
  for (const _ of next)
    next.forEach((others, node) => (hops[node] = Math.min(hops[node], ...others.map((other) => hops[other] + 1))));
  return next.map((others, node) => others.filter((other) => hops[other] < hops[node]));
}

/** For each destination and node, the neighbours that a packet may go to. */
function waysOf(topology: string, routing: string, { next, width }: ReturnType<typeof graphOf>, dice: Dice) {
  const nodes = range(next.length);
  if (routing === 'adaptive') return nodes.map((goal) => stepsToward(next, goal));
  if (routing === 'cyclic')
    return nodes.map((goal) => stepsToward(next, goal).map((steps) => (steps.length > 0 ? [dice.pick(steps)] : [])));
  if (topology === 'mesh' || topology === 'torus')
    return nodes.map((goal) =>
      nodes.map((node) => {
        const east = Math.sign((goal % width) - (node % width));
        const north = width * Math.sign(Math.floor(goal / width) - Math.floor(node / width));
        const steps = [east, north].filter(Boolean).map((step) => node + step);
        return routing === 'west-first' && east >= 0 ? steps : steps.slice(0, 1);
      }),
    );
  const parents = stepsToward(next, 0).map(([parent]) => parent);
  const tree = next.map((others, node) => others.filter((other) => parents[node] === other || parents[other] === node));
  return nodes.map((goal) => stepsToward(tree, goal));
}

/** A design has one kind of trouble at most, so that a hang has one right explanation. */
function traitsOf(dice: Dice) {
  const { pick, below } = dice;
  const trouble = pick(['none', 'none', 'routing', 'routing', 'routing', 'replies', ...HANGS, pick(BREACHES)] as const);
  const needsCredits = trouble === 'lost-credits' || trouble === 'credit-overdrawn';
  const needsReady = trouble === 'valid-dropped' || trouble === 'data-changed';
  const style = pick(['axis', 'chisel', 'val-rdy', 'suffixes', 'camel', 'vectors'] as const);
  const flows = ['ready', 'ready', 'credits', ...(style === 'vectors' ? [] : ['mixed'])];
  const flow = needsCredits ? 'credits' : needsReady ? 'ready' : pick(flows);
  const framing = pick(['last', 'last', 'length', trouble === 'unfinished' ? 'last' : 'single']);
  const mayLock = trouble === 'routing' || trouble === 'replies';
  const loops = ['ring', 'mesh', 'torus', 'graph'];
  return {
    trouble,
    topology: pick(trouble === 'routing' ? [...loops, 'one-way ring', 'one-way ring'] : [...loops, 'line', 'tree']),
    routing: trouble === 'routing' ? pick(['cyclic', 'cyclic', 'adaptive']) : pick(['safe', 'safe', 'west-first']),
    flow,
    stage: pick(['wire', 'register', 'skid']),
    readyWaits: below(5) === 0,
    depth: pick(mayLock ? [1, 2, 2, 3] : [1, 2, 3, 4, 8]),
    width: pick([24, 32, 64]),
    framing,
    longest: framing === 'single' ? 1 : pick(mayLock ? [6, 12] : [2, 5, 10]),
    hasSideband: below(2) === 0,
    payload: pick(['random', 'random', 'counter', 'counter', 'constant']),
    countsHops: below(5) === 0,
    idleIsZero: below(2) === 0,
    style,
    hierarchy: pick(['flat', 'tiles', 'generate', 'wrapper']),
    showsInnerHandshakes: flow !== 'mixed' && below(3) === 0,
    hasTwoClocks: flow === 'ready' && below(4) === 0,
    isResetLow: below(2) === 0,
    hasReplies: trouble === 'replies' || (trouble === 'none' && below(3) === 0),
    isSplit: below(3) === 0,
    load: pick(mayLock ? [30, 100] : [2, 5, 15, 60]),
    bubbles: pick([0, 0, 30]),
    busy: pick([0, 0, 20, 60]),
    pause: pick([0, 0, 12, 50]),
    nap: trouble === 'none' && below(3) === 0 ? 130 + below(60) : 0,
    window: pick(['whole', 'whole', 'whole', 'whole', 'reset', 'late', 'gap', 'cut']),
    format: pick(['vcd', 'vcd', 'vcd.gz', 'fst']),
  };
}

function netlistOf(traits: ReturnType<typeof traitsOf>, next: number[][], dice: Dice) {
  const [blocks, links]: [Block[], Link[]] = [[], []];
  const clockOf = (node: number) => Number(traits.hasTwoClocks && 2 * node >= next.length);
  const add = (kind: Block['kind'], name: string, node: number, clock = clockOf(node)) =>
    blocks[blocks.push({ name, kind, node, clock, inputs: [], outputs: [] }) - 1];
  const join = (from: Block, to: Block, toward: number) => {
    const isInner = from.kind !== 'endpoint' && to.kind !== 'endpoint';
    const hasCredits = traits.flow === 'credits' || (traits.flow === 'mixed' && isInner);
    const link = { index: links.length, from, to, toward, credits: hasCredits ? traits.depth : 0 };
    for (const list of [links, from.outputs, to.inputs]) list.push(link);
  };
  const routers = next.map((_, node) => add('router', `router${node}`, node));
  const isOneBlock = traits.hasReplies || dice.below(2) === 0;
  for (const [node, router] of routers.entries()) {
    const source = add('endpoint', `${isOneBlock ? 'core' : 'gen'}${node}`, node);
    join(source, router, node);
    join(router, isOneBlock ? source : add('endpoint', `sink${node}`, node), node);
    for (const other of next[node]) {
      const crossing = clockOf(node) !== clockOf(other) && add('crossing', `cdc${node}_${other}`, node, clockOf(other));
      join(router, crossing || routers[other], other);
      if (crossing) join(crossing, routers[other], other);
    }
  }
  return { blocks, links };
}

/** The link at which the fault is put. A router that stops is its receiver. */
function faultyLink(trouble: string, links: Link[], dice: Dice) {
  if (['none', 'routing', 'replies'].includes(trouble)) return undefined;
  if (trouble === 'lost-credits') return dice.pick(links);
  return dice.pick(links.filter((link) => (trouble === 'stopped-sink' ? link.to : link.from).kind === 'endpoint'));
}

export function planFor(seed: number) {
  const dice = diceFor('a design', seed);
  const traits = traitsOf(dice);
  const graph = graphOf(traits.topology, dice);
  const { blocks, links } = netlistOf(traits, graph.next, dice);
  const nodes = range(graph.next.length);
  // In a split design each half talks only to itself, so that one may hang while the other flows.
  const halfOf = (node: number) => traits.isSplit && nodes.length > 3 && 2 * node >= nodes.length;
  const peers = nodes.map((node) => nodes.filter((other) => other !== node && halfOf(other) === halfOf(node)));
  const cycles = 800 + dice.below(300);
  const upset = quietTime(60 + dice.below(80));
  const isUpset = (window: string) => traits.window === window && traits.nap === 0;
  return {
    seed,
    traits,
    blocks,
    links,
    ways: waysOf(traits.topology, traits.routing, graph, dice),
    peers: peers.map((others) => range(16).map(() => dice.pick(others))),
    faulty: faultyLink(traits.trouble, links, dice),
    sinkDepth: dice.pick([0, 0, 2]),
    room: traits.trouble === 'replies' ? 1 + dice.below(2) : 60,
    /** The share of the file that is kept. */
    kept: traits.window === 'cut' ? 0.7 + 0.3 * dice.fraction() : 1,
    times: {
      dumpStart: isUpset('late') ? upset : 0,
      gap: isUpset('gap') ? [upset, upset + 70 * (1 + dice.below(8))] : undefined,
      reset: isUpset('reset') ? upset + 70 : undefined,
      fault: quietTime(220 + dice.below(80)),
      sendEnd: quietTime(dice.pick([cycles, cycles, cycles - 300])),
      dumpEnd: quietTime(cycles),
    },
  };
}
