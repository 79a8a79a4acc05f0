// A priority queue: a row of registers that stay sorted, since each compares a new key with its own at once.
import { CircuitBuilder } from './builder';
import type { Circuit } from './circuit';

/** `insert` adds `key`, and pushes the largest out of a full queue. Without it, `remove` takes out the least. */
export function priorityQueue(width: number, entries: number): Circuit {
  const wiring = new CircuitBuilder(`Priority queue of ${entries} ${width}-bit keys`);
  const [insert] = wiring.input('insert', 1, 0.55);
  const removes = wiring.gate('AND', ...wiring.input('remove', 1, 0.8), wiring.gate('NOT', insert));
  const key = wiring.input('key', width);
  // A cell's last bit says that it holds a key.
  const offered = [...key, insert];
  const cells: number[][] = [wiring.nets(width + 1)];
  let pushed: number | undefined;
  for (let i = 0; i < entries; i++) {
    if (i + 1 < entries) cells.push(wiring.nets(width + 1));
    const cell = cells[i];
    const [isLess] = wiring.add({
      kind: 'COMPARATOR',
      reads: [...key, ...cell.slice(0, width)],
      drives: wiring.nets(1),
    });
    const yields = wiring.gate('AND', insert, wiring.gate('OR', isLess, wiring.gate('NOT', cell[width])));
    const takesKey = pushed === undefined ? yields : wiring.gate('AND', yields, wiring.gate('NOT', pushed));
    const sources: [select: number, word: number[]][] = [[takesKey, offered]];
    if (pushed !== undefined) sources.push([pushed, cells[i - 1]]);
    if (i + 1 < entries) sources.push([removes, cells[i + 1]]);
    const next = cell.map((_, bit) =>
      wiring.gate('NAND', ...sources.map(([select, word]) => wiring.gate('NAND', select, word[bit]))),
    );
    wiring.add({ kind: 'REGISTER', reads: [wiring.gate('OR', yields, removes), ...next], drives: cell });
    pushed = yields;
  }
  wiring.output('least', cells[0].slice(0, width));
  wiring.output('holds', [cells[0][width]]);
  return wiring.circuit();
}
