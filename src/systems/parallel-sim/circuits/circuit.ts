// A digital circuit: components that read and drive numbered nets.
import { InputError } from '../../../lib/errors';
import { formatCount, sumOf } from '../../../lib/numbers';

const MOST_COMPONENTS = 200_000;
const MOST_PINS = 1_000_000;

export const GATE_KINDS = ['AND', 'NAND', 'OR', 'NOR', 'XOR', 'XNOR', 'NOT', 'BUFF', 'DFF', 'VDD', 'GND'] as const;
export type GateKind = (typeof GATE_KINDS)[number];

/**
 * Parts of several bits, least significant first. What each reads, and what it drives:
 *
 *   ADDER       a, b and perhaps a carry   the sum, then the carry
 *   COMPARATOR  a, b                       a < b
 *   REGISTER    load, data                 its value
 *   COUNTER     count, clear               its value, below `modulus`
 */
export type LargeKind = 'ADDER' | 'COMPARATOR' | 'REGISTER' | 'COUNTER';

/** An `INPUT` drives a net of the circuit's own inputs with each vector. */
export type Kind = 'INPUT' | GateKind | LargeKind;

export interface Component {
  readonly kind: Kind;
  readonly reads: readonly number[];
  readonly drives: readonly number[];
  readonly modulus?: number;
  /** For an input: how often a random vector sets it. One half, unless stated. */
  readonly chance?: number;
}

/** Nets that are shown as one number, least significant first. */
export interface Bus {
  readonly name: string;
  readonly nets: readonly number[];
}

export interface Circuit {
  readonly name: string;
  readonly netNames: readonly string[];
  /** Each net has exactly one driver. */
  readonly components: readonly Component[];
  /** Nets, in the order declared. */
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
  readonly buses: readonly Bus[];
  /** What was passed over or taken for granted in reading. */
  readonly notes?: readonly string[];
}

export function isLarge(kind: Kind): boolean {
  return kind === 'ADDER' || kind === 'COMPARATOR' || kind === 'REGISTER' || kind === 'COUNTER';
}

/** Whether its outputs change only as a vector begins, which is also when the one clock rises. */
export function isClocked(kind: Kind): boolean {
  return kind === 'INPUT' || kind === 'DFF' || kind === 'REGISTER' || kind === 'COUNTER';
}

export function checkCircuitSize(name: string, components: number, pins: number, key?: string): void {
  const refuse = (what: string, limit: number): never => {
    throw new InputError(`${name} has too many ${what}: the limit is ${formatCount(limit)}.`, key);
  };
  if (components > MOST_COMPONENTS) refuse('components', MOST_COMPONENTS);
  if (pins > MOST_PINS) refuse('input pins', MOST_PINS);
}

/** Unconnected copies side by side. The first keeps its names. */
export function replicated(circuit: Circuit, copies: number): Circuit {
  if (copies === 1) return circuit;
  const { netNames, components, inputs, outputs } = circuit;
  const name = `${circuit.name} × ${formatCount(copies)}`;
  const pins = sumOf(components, ({ reads }) => reads.length);
  checkCircuitSize(name, copies * components.length, copies * pins, 'copies');
  const each = <Item>(itemsOf: (copy: number) => readonly Item[]): Item[] =>
    Array.from({ length: copies }, (_, copy) => itemsOf(copy)).flat();
  const moved = (nets: readonly number[], copy: number): number[] => nets.map((net) => net + copy * netNames.length);
  return {
    ...circuit,
    name,
    netNames: each((copy) => netNames.map((net) => (copy === 0 ? net : `copy${copy + 1}/${net}`))),
    components: each((copy) =>
      components.map((part) => ({ ...part, reads: moved(part.reads, copy), drives: moved(part.drives, copy) })),
    ),
    inputs: each((copy) => moved(inputs, copy)),
    outputs: each((copy) => moved(outputs, copy)),
  };
}
