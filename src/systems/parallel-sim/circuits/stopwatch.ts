// A stopwatch: a counter and a lap register for each digit, and gates that light its seven segments.
import { CircuitBuilder } from './builder';
import type { Circuit } from './circuit';

/** The digits at which each segment, a to g, is dark. */
const DARK = [[1, 4], [5, 6], [2], [1, 4, 7], [1, 3, 4, 5, 7, 9], [1, 2, 3, 7], [0, 1, 7]];
/** Tenths, seconds, tens of seconds, minutes and tens of minutes. Hours go on in tens. */
const MODULI = [10, 10, 6, 10, 6];

function segmentsOf(circuit: CircuitBuilder, digit: readonly number[]): number[] {
  const inverse = digit.map((net) => circuit.gate('NOT', net));
  const shows = new Map(
    [...new Set(DARK.flat())].map((value) => [
      value,
      circuit.gate('AND', ...digit.map((net, bit) => ((value >> bit) & 1 ? net : inverse[bit]))),
    ]),
  );
  return DARK.map((values) => circuit.gate('NOR', ...values.map((value) => shows.get(value) as number)));
}

/** `run` counts, `clear` returns to zero, and `lap` freezes the display, which otherwise follows a clock behind. */
export function stopwatch(digits: number): Circuit {
  const circuit = new CircuitBuilder(`${digits}-digit stopwatch`);
  let [carry] = circuit.input('run', 1, 0.9);
  const [clear] = circuit.input('clear', 1, 0.01);
  const follows = circuit.gate('NOT', ...circuit.input('lap', 1, 0.1));
  for (let place = 0; place < digits; place++) {
    const modulus = MODULI.at(place) ?? 10;
    const count = circuit.add({ kind: 'COUNTER', reads: [carry, clear], drives: circuit.nets(4), modulus });
    const shown = circuit.add({ kind: 'REGISTER', reads: [follows, ...count], drives: circuit.nets(4) });
    circuit.output(`segments${place}`, segmentsOf(circuit, circuit.named(`digit${place}`, shown)));
    if (place + 1 < digits) carry = circuit.gate('AND', carry, ...count.filter((_, bit) => ((modulus - 1) >> bit) & 1));
  }
  return circuit;
}
