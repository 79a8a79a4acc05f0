// A priority queue: a row of registers that stay sorted, since each compares a new key with its own at once.
import { CircuitBuilder } from './builder';
import type { Circuit } from './circuit';

/** `insert` adds `key`, and pushes the largest out of a full queue. Without it, `remove` takes out the least. */
export function priorityQueue(width: number, entries: number): Circuit {
  const circuit = new CircuitBuilder(`Priority queue of ${entries} ${width}-bit keys`);
  const [insert] = circuit.input('insert', 1, 0.55);
  const removes = circuit.gate('AND', ...circuit.input('remove', 1, 0.8), circuit.gate('NOT', insert));
  const key = circuit.input('key', width);
  // A cell's last bit says that it holds a key.
  const offered = [...key, insert];
  const cells: number[][] = [circuit.nets(width + 1)];
  let pushed: number | undefined;
  for (let i = 0; i < entries; i++) {
    if (i + 1 < entries) cells.push(circuit.nets(width + 1));
    const cell = cells[i];
    const [isLess] = circuit.add({
      kind: 'COMPARATOR',
      reads: [...key, ...cell.slice(0, width)],
      drives: circuit.nets(1),
    });
    const yields = circuit.gate('AND', insert, circuit.gate('OR', isLess, circuit.gate('NOT', cell[width])));
    const takesKey = pushed === undefined ? yields : circuit.gate('AND', yields, circuit.gate('NOT', pushed));
    const sources: [select: number, word: number[]][] = [[takesKey, offered]];
    if (pushed !== undefined) sources.push([pushed, cells[i - 1]]);
    if (i + 1 < entries) sources.push([removes, cells[i + 1]]);
    const next = cell.map((_, bit) =>
      circuit.gate('NAND', ...sources.map(([select, word]) => circuit.gate('NAND', select, word[bit]))),
    );
    circuit.add({ kind: 'REGISTER', reads: [circuit.gate('OR', yields, removes), ...next], drives: cell });
    pushed = yields;
  }
  circuit.output('least', cells[0].slice(0, width));
  circuit.output('holds', [cells[0][width]]);
  return circuit;
}
