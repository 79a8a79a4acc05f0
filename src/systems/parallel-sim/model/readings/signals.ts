// The circuit's own nets, by their own names, and a few running totals of the machine.
import type { Trend } from '../../../../engine/readout-types';
import { decimalBus, rateTrend, ratio, signal, trend } from '../../../../engine/readouts';
import type { Signal, SignalSource } from '../../../../engine/signals';
import type { Bus } from '../../circuits/circuit';
import type { Design } from '../design';
import type { SimState } from '../state';
import { parseThing } from './names';

const WIDEST_BUS = 32;
/** Any other net is found by its name, or by selecting its driver. */
const MOST_LISTED_PORTS = 256;

const TOTALS: readonly Signal<SimState>[] = [
  signal('machine.evaluations', 'Evaluations, in all.', ({ totals }) => totals.evaluations),
  signal('machine.messages', 'Data messages, in all.', ({ totals }) => totals.dataMessages),
  signal('machine.vector', 'Vectors that have settled.', ({ vector }) => vector),
  {
    ...signal('machine.speedup', 'The speed-up so far.', ({ totals }) => ratio(totals.sequentialTime, totals.runTime)),
    fractional: true,
  },
];

export const trends: readonly Trend[] = [
  rateTrend('Evaluations', 'per tick', 'All the work that a busy tick has to share out.', 'machine.evaluations'),
  trend('Speed-up so far', '×', 'From the start of the run.', 'machine.speedup'),
];

function netSignal({ circuit, wiring }: Design, net: number): Signal<SimState> {
  const { kind } = circuit.components[wiring.driver[net]];
  return {
    ...signal(circuit.netNames[net], `A net, driven by ${kind}.`, ({ netValue }) => netValue[net]),
    kind: 'bit',
  };
}

/** A wide bus comes in pieces, named as in `product[63:32]`. */
function busSignals({ name, nets }: Bus): Signal<SimState>[] {
  return Array.from({ length: Math.ceil(nets.length / WIDEST_BUS) }, (_, piece) => {
    const low = piece * WIDEST_BUS;
    const bits = nets.slice(low, low + WIDEST_BUS);
    const label = nets.length > WIDEST_BUS ? `${name}[${low + bits.length - 1}:${low}]` : name;
    const read = ({ netValue }: SimState): number => bits.reduceRight((value, net) => 2 * value + netValue[net], 0);
    return { ...decimalBus(label, bits.length, `${bits.length} nets, as a number.`, read), featured: true };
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
