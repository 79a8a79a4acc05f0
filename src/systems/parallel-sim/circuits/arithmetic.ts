// Generated adders, multipliers and counters, of gates alone or with four-bit parts.
import { CircuitBuilder } from './builder';
import type { Circuit } from './circuit';

const PART_BITS = 4;

/** The sum and the carry of two or three bits. */
function addBits(wiring: CircuitBuilder, [a, b, carry]: readonly number[]): number[] {
  const [half, both] = [wiring.gate('XOR', a, b), wiring.gate('AND', a, b)];
  if (carry === undefined) return [half, both];
  return [wiring.gate('XOR', half, carry), wiring.gate('OR', both, wiring.gate('AND', half, carry))];
}

/** A ripple-carry sum, one bit longer than `a`. `b` is no longer than `a`, and not empty. */
function addWords(wiring: CircuitBuilder, a: readonly number[], b: readonly number[], useParts: boolean): number[] {
  const sum: number[] = [];
  let carry: number[] = [];
  while (sum.length < a.length) {
    const isPart = useParts && sum.length < b.length;
    const bits = isPart ? Math.min(PART_BITS, b.length - sum.length) : 1;
    const reads = [...a.slice(sum.length, sum.length + bits), ...b.slice(sum.length, sum.length + bits), ...carry];
    const result = isPart
      ? wiring.add({ kind: 'ADDER', reads, drives: wiring.nets(bits + 1) })
      : addBits(wiring, reads);
    sum.push(...result.slice(0, bits));
    carry = result.slice(bits);
  }
  return [...sum, ...carry];
}

export function adder(width: number, useParts: boolean): Circuit {
  const wiring = new CircuitBuilder(`${width}-bit adder`);
  const [a, b] = [wiring.input('a', width), wiring.input('b', width)];
  wiring.output('sum', addWords(wiring, a, b, useParts));
  return wiring.circuit();
}

/** An array: each row adds one partial product to what the rows above have left. */
export function multiplier(width: number, useParts: boolean): Circuit {
  const wiring = new CircuitBuilder(`${width}-bit multiplier`);
  const [a, b] = [wiring.input('a', width), wiring.input('b', width)];
  const product: number[] = [];
  let rest: number[] = [];
  for (const bit of b) {
    const partial = a.map((net) => wiring.gate('AND', net, bit));
    const [lowest, ...higher] = rest.length === 0 ? partial : addWords(wiring, partial, rest, useParts);
    product.push(lowest);
    rest = higher;
  }
  wiring.output('product', [...product, ...(width === 1 ? [wiring.gate('GND')] : rest)]);
  return wiring.circuit();
}

/** Counts the clocks at which `enable` is high. */
export function counter(width: number, useParts: boolean): Circuit {
  const wiring = new CircuitBuilder(`${width}-bit counter`);
  let [carry] = wiring.input('enable', 1, 0.9);
  const count = wiring.nets(width);
  const never = useParts ? wiring.gate('GND') : -1;
  const step = useParts ? PART_BITS : 1;
  for (let bit = 0; bit < width; bit += step) {
    const drives = count.slice(bit, bit + step);
    if (useParts) wiring.add({ kind: 'COUNTER', reads: [carry, never], drives, modulus: 1 << drives.length });
    else wiring.add({ kind: 'DFF', reads: [wiring.gate('XOR', drives[0], carry)], drives });
    if (bit + step < width) carry = wiring.gate('AND', carry, ...drives);
  }
  wiring.output('count', count);
  return wiring.circuit();
}
