import fc from 'fast-check';
import { expect, test } from 'vitest';
import { signalNamed } from '../../../src/engine/signals';
import { files, open, runs } from './bench';

const GATES = {
  AND: (bits) => bits.every(Boolean),
  NAND: (bits) => !bits.every(Boolean),
  OR: (bits) => bits.some(Boolean),
  NOR: (bits) => !bits.some(Boolean),
  XOR: (bits) => bits.reduce((a, b) => a !== b),
  XNOR: (bits) => !bits.reduce((a, b) => a !== b),
  NOT: ([bit]) => !bit,
  BUFF: ([bit]) => bit,
};
const INPUTS = 3;

/** The plain way: every gate at every time, each from the values of the time before. It has no events. */
function sequentially(gates, vectors: string[], period: number): boolean[][] {
  const history = [new Array<boolean>(INPUTS + gates.length).fill(false)];
  for (let time = 0; time < vectors.length * period; time++) {
    const nets = history[time];
    const isEdge = time > 0 && time % period === 0;
    history.push([
      ...[...vectors[Math.floor(time / period)]].map((bit) => bit === '1'),
      ...gates.map(({ kind, reads }, i) =>
        kind === 'DFF' ? nets[isEdge ? reads[0] : INPUTS + i] : GATES[kind](reads.map((net) => nets[net])),
      ),
    ]);
  }
  return history;
}

const circuits = fc
  .tuple(
    fc.array(
      fc.record({
        kind: fc.constantFrom(...Object.keys(GATES), 'DFF'),
        picks: fc.array(fc.nat(999), { minLength: 1, maxLength: 3 }),
      }),
      { minLength: 1, maxLength: 40, size: 'max' },
    ),
    fc.boolean(),
  )
  .map(([gates, hasLoops]) =>
    gates.map(({ kind, picks }, i) => ({
      kind,
      reads: picks
        .slice(0, ['NOT', 'BUFF', 'DFF'].includes(kind) ? 1 : 3)
        .map((pick) => pick % (INPUTS + (kind === 'DFF' || (hasLoops && pick < 150) ? gates.length : i))),
    })),
  );

test('on every number of processors and either partition, each net equals that of a sequential simulator', async () => {
  const vectorLists = fc.array(
    fc.nat(7).map((value) => value.toString(2).padStart(INPUTS, '0')),
    { minLength: 2, maxLength: 4 },
  );
  const machines = fc.record({
    links: fc.constantFrom('full-duplex', 'half-duplex', 'one-port'),
    messageCost: fc.constantFrom(0, 0.1, 1),
    seedDistance: fc.integer({ min: 1, max: 5 }),
  });
  const ends = new Set();
  await fc.assert(
    fc.asyncProperty(circuits, vectorLists, machines, fc.nat(99), async (gates, vectors, machine, seed) => {
      const names = Array.from({ length: INPUTS + gates.length }, (_, net) => `n${net}`);
      const text = [
        ...names.slice(0, INPUTS).map((name) => `INPUT(${name})`),
        ...gates.map(
          ({ kind, reads }, i) => `${names[INPUTS + i]} = ${kind}(${reads.map((net) => names[net]).join()})`,
        ),
        `OUTPUT(${names.at(-1)})`,
      ].join('\n');
      let expected: string[] | undefined;
      for (const processors of [1, 2, 4, 8, 16, 32, 64]) {
        for (const partition of ['random', 'heuristic']) {
          const params = { ...machine, processors, partition, settleLimit: 8 };
          const { model, run } = await open({ params, seed, inputs: files(text, vectors) });
          const { period } = model.scene as any;
          expected ??= sequentially(gates, vectors, period).map((nets) => nets.map(Number).join(''));
          const signals = names.map((name) => signalNamed(model, name));
          const read = () => signals.map((signal) => signal.read(run.state)).join('');
          const waves = [read()];
          while (!run.finished) {
            run.advanceTo(run.tick + 1);
            while (waves.length < run.time) waves.push(waves.at(-1)!);
            waves.push(read());
          }
          const { word } = model.status(run.state);
          ends.add(word);
          if (word === 'done') while (waves.length < expected.length) waves.push(waves.at(-1)!);
          else expect(waves.at(-1)).not.toBe(waves.at(-2));
          expect(waves.join()).toBe(expected.slice(0, waves.length).join());
          expect(model.audit(run.state)).toEqual([]);
          expect(model.metrics(run.state).speedup).toBeLessThanOrEqual(processors);
        }
      }
    }),
    runs(20),
  );
  expect([...ends].sort()).toEqual(['done', 'oscillating']);
});
