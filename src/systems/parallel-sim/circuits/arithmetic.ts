// Generated adders, multipliers and counters, of gates alone or with four-bit parts.
import { CircuitBuilder } from './builder';
import type { Circuit } from './circuit';

const PART_BITS = 4;

/** The sum and the carry of two or three bits. */
function addBits(circuit: CircuitBuilder, [a, b, carry]: readonly number[]): number[] {
  const [half, both] = [circuit.gate('XOR', a, b), circuit.gate('AND', a, b)];
  if (carry === undefined) return [half, both];
  return [circuit.gate('XOR', half, carry), circuit.gate('OR', both, circuit.gate('AND', half, carry))];
}

/** A ripple-carry sum, one bit longer than `a`. `b` is no longer than `a`, and not empty. */
function addWords(circuit: CircuitBuilder, a: readonly number[], b: readonly number[], useParts: boolean): number[] {
  const sum: number[] = [];
  let carry: number[] = [];
  while (sum.length < a.length) {
    const isPart = useParts && sum.length < b.length;
    const bits = isPart ? Math.min(PART_BITS, b.length - sum.length) : 1;
    const reads = [...a.slice(sum.length, sum.length + bits), ...b.slice(sum.length, sum.length + bits), ...carry];
    const result = isPart
      ? circuit.add({ kind: 'ADDER', reads, drives: circuit.nets(bits + 1) })
      : addBits(circuit, reads);
    sum.push(...result.slice(0, bits));
    carry = result.slice(bits);
  }
  return [...sum, ...carry];
}

export function adder(width: number, useParts: boolean): Circuit {
  const circuit = new CircuitBuilder(`${width}-bit adder`);
  const [a, b] = [circuit.input('a', width), circuit.input('b', width)];
  circuit.output('sum', addWords(circuit, a, b, useParts));
  return circuit;
}

/** An array: each row adds one partial product to what the rows above have left. */
export function multiplier(width: number, useParts: boolean): Circuit {
  const circuit = new CircuitBuilder(`${width}-bit multiplier`);
  const [a, b] = [circuit.input('a', width), circuit.input('b', width)];
  const product: number[] = [];
  let rest: number[] = [];
  for (const bit of b) {
    const partial = a.map((net) => circuit.gate('AND', net, bit));
    const [lowest, ...higher] = rest.length === 0 ? partial : addWords(circuit, partial, rest, useParts);
    product.push(lowest);
    rest = higher;
  }
  circuit.output('product', [...product, ...(width === 1 ? [circuit.gate('GND')] : rest)]);
  return circuit;
}

/** Counts the clocks at which `enable` is high. */
export function counter(width: number, useParts: boolean): Circuit {
  const circuit = new CircuitBuilder(`${width}-bit counter`);
  let [carry] = circuit.input('enable', 1, 0.9);
  const count = circuit.nets(width);
  const never = useParts ? circuit.gate('GND') : -1;
  const step = useParts ? PART_BITS : 1;
  for (let bit = 0; bit < width; bit += step) {
    const drives = count.slice(bit, bit + step);
    if (useParts) circuit.add({ kind: 'COUNTER', reads: [carry, never], drives, modulus: 1 << drives.length });
    else circuit.add({ kind: 'DFF', reads: [circuit.gate('XOR', drives[0], carry)], drives });
    if (bit + step < width) carry = circuit.gate('AND', carry, ...drives);
  }
  circuit.output('count', count);
  return circuit;
}
