import { expect, test } from 'vitest';
import { hashData } from '../../../../src/lib/plain-data';
import {
  commitFifo,
  createFifo,
  headOf,
  isEmpty,
  isFull,
  readEdge,
  writeEdge,
} from '../../../../src/parts/payne/fifo/fifo';
import { fromGray, toGray } from '../../../../src/parts/payne/fifo/gray';
import { auditFifo } from '../../../../src/parts/payne/fifo/readings/audit';
import { inspectFifo } from '../../../../src/parts/payne/fifo/readings/inspect';
import { fifoSignals } from '../../../../src/parts/payne/fifo/readings/signals';
import { createFifoSpec } from '../../../../src/parts/payne/fifo/spec';
import verilog from './verilog-edges.json';

const periods = { write: 10_000, read: 10_000 };

test.each(verilog.cases)('every edge equals the Verilog simulation: $name', ({ write, read, rows }) => {
  const spec = createFifoSpec({ depth: 16, periods: { write: write.period, read: read.period } });
  const fifo = createFifo(spec, 1);
  const signals = fifoSignals(spec, () => fifo);
  const value = (name: string) => signals.find((signal) => signal.name === name)!.read(undefined);
  const edges = { w: 0, r: 0 };
  const ours = rows.map(() => {
    const times = { w: write.firstEdge + edges.w * write.period, r: read.firstEdge + edges.r * read.period };
    const domain = times.w < times.r ? 'w' : 'r';
    const edge = edges[domain]++;
    const { enablePattern } = domain === 'w' ? write : read;
    const enable = enablePattern[edge % enablePattern.length] === '1';
    if (domain === 'w') writeEdge(fifo, enable, (write.dataMul * edge + write.dataAdd) % 256);
    else readEdge(fifo, enable);
    commitFifo(spec, fifo, times[domain]);
    const { accepted, word } = domain === 'w' ? fifo.write : fifo.read;
    const after = verilog.columns.split(' ').slice(6, -1).map(value);
    const data = domain === 'w' || accepted ? word : '-';
    const head = isEmpty(spec, fifo) ? '-' : headOf(spec, fifo);
    return [times[domain], domain, edge, +enable, +accepted, data, ...after, head].join(' ');
  });
  expect(ours).toEqual(rows);
});

test("the code is that of Payne's figure 9", () => {
  const figure = '0000 0001 0011 0010 0110 0111 0101 0100 1100 1101 1111 1110 1010 1011 1001 1000'.split(' ');
  const counts = [...figure.keys()];
  expect(counts.map((count) => toGray(count).toString(2).padStart(4, '0'))).toEqual(figure);
  expect(figure.map((code) => fromGray(parseInt(code, 2)))).toEqual(counts);
});

test('edges of one instant sample before any commits, in whichever order they are given', () => {
  const spec = createFifoSpec({ depth: 2, periods });
  const waves = [false, true].map((readerFirst) => {
    const fifo = createFifo(spec, 1);
    let [full, empty] = ['', ''];
    for (let cycle = 1; cycle <= 12; cycle++) {
      const edges = [() => writeEdge(fifo, true, cycle), () => readEdge(fifo, true)];
      for (const edge of readerFirst ? edges.reverse() : edges) edge();
      commitFifo(spec, fifo, cycle * periods.write);
      full += isFull(spec, fifo) ? 'F' : '.';
      empty += isEmpty(spec, fifo) ? 'E' : '.';
    }
    return { full, empty, hash: hashData(fifo) };
  });
  // Written on edge 1, seen after 3, read on 4, and the slot is known to be free after 6.
  // prettier-ignore
  expect(waves[0]).toMatchObject({
    full:  '.FFFF..FFFF.',
    empty: 'EE..EEEE..EE',
  });
  expect(waves[1]).toEqual(waves[0]);
});

test('under a path, its things, signals and random delays are its own', () => {
  const [one, two] = ['bridge/send1', 'bridge/send2'].map((path) =>
    createFifoSpec({ path, depth: 4, periods, skew: 900 }),
  );
  const fifo = createFifo(one, 1);
  expect(inspectFifo(one, fifo, 'bridge/send1/write/flag')?.title).toEqual(['Full = 0']);
  for (const id of ['write/flag', 'bridge/send2/ring', 'bridge/send1/slot/4', 'bridge/send1/read/stage/3'])
    expect(inspectFifo(one, fifo, id), id).toBeUndefined();
  for (const { name, thing } of fifoSignals(one, () => fifo)) {
    expect(name).toMatch(/^bridge\/send1\.\w+$/);
    expect(inspectFifo(one, fifo, thing!), name).toBeDefined();
  }
  expect(createFifo(two, 1).write.pointer.wireDelays).not.toEqual(fifo.write.pointer.wireDelays);
});

test('the audit finds a word that has vanished, even where mishaps are expected', () => {
  const spec = createFifoSpec({ depth: 4, periods });
  const fifo = createFifo(spec, 1);
  writeEdge(fifo, true, 7);
  commitFifo(spec, fifo, 1);
  expect(auditFifo(spec, fifo)).toEqual([]);
  fifo.scoreboard.holds.fill(0);
  expect(auditFifo(spec, fifo, true)).toEqual(['1 word went in, but 0 are accounted for.']);
});
