import type { InputInfo, Tailoring } from '../../../engine/contract';
import { choice, flag, integer, real, type Param, type ValuesOf } from '../../../engine/params';
import type { Scenario } from '../../../engine/scenario/scenario';
import { inGroup } from '../../../engine/shorthand';
import { without } from '../../../lib/records';
import { MOST_VECTORS } from '../circuits/vectors';
import { PAPER_CIRCUIT_NAMES, PAPER_CIRCUITS } from './paper-data';

export const PROCESSOR_COUNTS = [1, 2, 4, 8, 16, 32, 64];
export const PARTITIONS = ['random', 'heuristic'] as const;

const first = {
  design: choice({
    label: 'Circuit',
    help: 'A generated circuit, or the circuit file.',
    default: 'multiplier',
    options: {
      adder: 'Adder',
      multiplier: 'Multiplier',
      counter: 'Counter',
      stopwatch: 'Stopwatch',
      'priority-queue': 'Priority queue',
      file: 'From the circuit file',
    },
  }),
  width: integer({
    label: 'Width',
    help: "Bits in a word or a key, or a stopwatch's digits.",
    default: 16,
    min: 1,
    max: 4096,
    slider: [1, 32, 1],
  }),
  processors: integer({
    label: 'Processors',
    help: 'The corners of the hypercube: a power of two.',
    default: 8,
    min: 1,
    max: 64,
    stops: PROCESSOR_COUNTS,
  }),
  partition: choice({
    label: 'Partition',
    help: 'Each component goes to any processor, or parts grow outward from seeds so that neighbours stay together.',
    default: 'heuristic',
    options: { random: 'Random', heuristic: 'Heuristic' },
  }),
  messageCost: real({
    label: 'Message cost',
    help: 'Multiplies all five times that a message takes.',
    unit: '×',
    default: 1,
    min: 0,
    max: 1000,
    stops: [0, 0.25, 1, 4],
  }),
};

const circuit = inGroup('Circuit', {
  entries: integer({
    label: 'Entries',
    help: 'Keys that the priority queue holds.',
    default: 8,
    min: 1,
    max: 4096,
  }),
  largeParts: flag({
    label: 'Four-bit parts',
    help: 'Builds with adders and counters of four bits, each one large component, and not with gates alone.',
    default: false,
  }),
  copies: integer({
    label: 'Copies',
    help: 'Unconnected copies of the circuit, each with its own inputs, to scale it up.',
    default: 1,
    min: 1,
    max: 10_000,
  }),
  randomVectors: integer({
    label: 'Random vectors',
    help: 'How many are drawn from the seed, if there is no file of vectors.',
    default: 10,
    min: 1,
    max: MOST_VECTORS,
  }),
  settleLimit: integer({
    label: 'Settling limit',
    help: 'How much longer than its longest path a circuit with loops of gates may take to settle, before it counts as oscillating.',
    unit: 'gate delays',
    default: 200,
    min: 1,
    max: 100_000,
  }),
});

const partitioning = inGroup('Partitioning', {
  seedDistance: integer({
    label: 'Seed distance, D',
    help: 'How far the heuristic looks from each seed for the next.',
    unit: 'wires',
    default: 4,
    min: 1,
    max: 1000,
    slider: [1, 16, 1],
  }),
  watchPartition: flag({
    label: 'Watch the partitioning',
    help: 'The first ticks show the components being shared out. They cost no time on the machine.',
    default: false,
  }),
});

function time(label: string, help: string, microseconds: number, min = 0): Param<number> {
  return real({ label, help, unit: 'µs', default: microseconds, min, max: 1e6 });
}

const costs = inGroup('Costs', {
  gateTime: time('Gate, tE1', 'To evaluate a gate, a flip-flop or an input.', 150, 0.001),
  largeTime: time('Large part, tE2', 'To evaluate an adder, a comparator, a register or a counter.', 450, 0.001),
  formTime: time('Forming, tCF', "A processor's time to form a message.", 40),
  sendTime: time('Sending, tCT', "A processor's time to send a message over one link.", 20),
  receiveTime: time('Receiving, tCR', "A processor's time to take a message from a link.", 20),
  linkTime: time('Link, tLM', "A link's time for the message itself.", 32),
  protocolTime: time('Protocol, tLV', "A link's time for the protocol of each message.", 320),
  links: choice({
    label: 'Links at once, W',
    help: 'Every link carries a message each way, or one way at a time, or a processor sends on only one link at a time.',
    default: 'full-duplex',
    options: { 'full-duplex': 'Both ways: P lg P', 'half-duplex': 'One way: P lg P / 2', 'one-port': 'One each: P' },
  }),
});

const { stopwatch } = PAPER_CIRCUITS;

function datum(label: string, help: string, value: number, min: number, max: number): Param<number> {
  return real({ label, help, default: value, min, max });
}

function imbalance(symbol: string, what: string, processors: number, value: number): Param<number> {
  const help = `The assumed imbalance of ${what}: busiest processor over mean. It is linear in P.`;
  return real({ label: `${symbol} at P = ${processors}`, help, default: value, min: 1, max: 64 });
}

const equations = inGroup('Equations', {
  paperCircuit: choice({
    label: "The paper's circuit",
    help: 'Fills in the figures below. They feed the equations, and not the machine.',
    default: 'stopwatch',
    options: PAPER_CIRCUIT_NAMES,
  }),
  paperC: datum('Components, C', 'In the circuit.', stopwatch.paperC, 2, 1e12),
  paperB: datum('Busy ticks, B', 'Simulated times that have an event.', stopwatch.paperB, 1, 1e12),
  paperE: datum('Evaluations, E', 'In the whole simulation.', stopwatch.paperE, 1, 1e15),
  paperM: datum('Messages, M∞', 'If every component had its own processor.', stopwatch.paperM, 0, 1e15),
  paperK2: datum(
    'Large share, k2',
    'The share of evaluations that are of large parts. k1 is the rest.',
    stopwatch.paperK2,
    0,
    1,
  ),
  a0: datum('a0', "Of equation 11, the fit to the heuristic's messages.", stopwatch.a0, -10, 10),
  a1: datum('a1', "Of equation 11, the fit to the heuristic's messages.", stopwatch.a1, -10, 10),
  a2: datum('a2', "Of equation 11, the fit to the heuristic's messages.", stopwatch.a2, -10, 10),
  alphaAt2: imbalance('α', 'messages', 2, 1.1),
  alphaAt64: imbalance('α', 'messages', 64, 2.2),
  betaAt2: imbalance('β', 'evaluations', 2, 1.1),
  betaAt64: imbalance('β', 'evaluations', 64, 2.2),
});

export const simParams = { ...first, ...equations, ...costs, ...circuit, ...partitioning };
export type SimParams = ValuesOf<typeof simParams>;

export const simInputs: Readonly<Record<string, InputInfo>> = {
  circuit: {
    label: 'Circuit file',
    help: 'An ISCAS .bench netlist.',
    after: 'design',
    marks: { text: /^(input|output) *\(/im },
  },
  vectors: {
    label: 'Vectors file',
    help: 'A line of 0 and 1 for each vector, in the order in which the inputs are declared.',
    group: 'Circuit',
    after: 'randomVectors',
  },
};

export function fit(params: SimParams, chosen: ReadonlySet<string>): SimParams {
  const followers = {
    ...(chosen.has('circuit') && { design: 'file' }),
    ...(chosen.has('paperCircuit') && PAPER_CIRCUITS[params.paperCircuit]),
  };
  return { ...params, ...without(followers, [...chosen]) };
}

export function tailor({ design, partition }: SimParams, inputs: Scenario['inputs']): Tailoring {
  return {
    ...('vectors' in inputs && { randomVectors: false }),
    ...(design === 'file' && { width: false }),
    ...(design !== 'file' && { settleLimit: false }),
    ...(design !== 'priority-queue' && { entries: false }),
    ...(design !== 'adder' && design !== 'multiplier' && design !== 'counter' && { largeParts: false }),
    ...(partition === 'random' && { seedDistance: false }),
  };
}
