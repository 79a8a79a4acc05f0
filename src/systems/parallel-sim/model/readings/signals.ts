// The circuit's own nets, by their own names, and a few running totals of the machine.
import type { Trend } from '../../../../engine/readout-types';
import type { Signal, SignalSource } from '../../../../engine/signals';
import type { Bus } from '../../circuits/circuit';
import type { Design } from '../design';
import type { SimState } from '../state';
import { parseThing } from './names';

const WIDEST_BUS = 32;
/** Any other net is found by its name, or by selecting its driver. */
const MOST_LISTED_PORTS = 256;

const TOTALS: readonly Signal<SimState>[] = [
  { name: 'machine.evaluations', definition: 'Evaluations, in all.', read: ({ totals }) => totals.evaluations },
  { name: 'machine.messages', definition: 'Data messages, in all.', read: ({ totals }) => totals.dataMessages },
  { name: 'machine.vector', definition: 'Vectors that have settled.', read: ({ vector }) => vector },
  {
    name: 'machine.speedup',
    definition: 'The speed-up so far.',
    fractional: true,
    read: ({ totals }) => (totals.runTime > 0 ? totals.sequentialTime / totals.runTime : 0),
  },
];

export const trends: readonly Trend[] = [
  {
    label: 'Evaluations',
    unit: 'per tick',
    definition: 'All the work that a busy tick has to share out.',
    signal: 'machine.evaluations',
    per: 'tick',
  },
  { label: 'Speed-up so far', unit: '×', definition: 'From the start of the run.', signal: 'machine.speedup' },
];

function netSignal({ circuit, wiring }: Design, net: number): Signal<SimState> {
  const driver = wiring.driver[net];
  return {
    name: circuit.netNames[net],
    definition: `A net, driven by ${circuit.components[driver].kind}.`,
    kind: 'bit',
    read: ({ netValue }) => netValue[net],
  };
}

/** A wide bus comes in pieces, named as in `product[63:32]`. */
function busSignals({ name, nets }: Bus): Signal<SimState>[] {
  return Array.from({ length: Math.ceil(nets.length / WIDEST_BUS) }, (_, piece) => {
    const low = piece * WIDEST_BUS;
    const bits = nets.slice(low, low + WIDEST_BUS);
    return {
      name: nets.length > WIDEST_BUS ? `${name}[${low + bits.length - 1}:${low}]` : name,
      definition: `${bits.length} nets, as a number.`,
      kind: 'bus',
      bits: bits.length,
      radix: 'decimal',
      featured: true,
      read: ({ netValue }) => bits.reduceRight((value, net) => 2 * value + netValue[net], 0),
    };
  });
}

export function signalSourceOf(design: Design): SignalSource<SimState> {
  const { inputs, outputs, buses, netNames, components } = design.circuit;
  const inBus = new Set(buses.flatMap(({ nets }) => nets));
  const ports = [...new Set([...inputs, ...outputs])].filter((net) => !inBus.has(net)).slice(0, MOST_LISTED_PORTS);
  const isOfFirstCopy = (net: number): boolean => net < netNames.length / design.params.copies;
  return {
    signals: [
      ...ports.filter(isOfFirstCopy).map((net) => ({ ...netSignal(design, net), featured: true })),
      ...buses.flatMap(busSignals),
      ...TOTALS,
    ],
    signalsOf(id) {
      const thing = parseThing(design, id);
      if (thing?.kind === 'component') {
        const { reads, drives } = components[thing.number];
        return [...new Set([...drives, ...reads])].map((net) => netSignal(design, net));
      }
      // A signal is looked up by its name as far as the last dot.
      return netNames.flatMap((name, net) => (name === id || name.startsWith(`${id}.`) ? netSignal(design, net) : []));
    },
  };
}
