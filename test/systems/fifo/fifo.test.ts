import { expect, test } from 'vitest';
import { Run } from '../../../src/engine/history/run';
import { plainText } from '../../../src/engine/sentence';
import { signalNamed } from '../../../src/engine/signals';
import { entry } from '../../../src/systems/fifo/entry';
import verilog from '../../parts/payne/fifo/verilog-edges.json';
import { build, run } from '../../support/machines';

async function start(setup: object) {
  const { model, scenario } = await build('fifo', setup);
  return { model, running: new Run(model, scenario) };
}

test.each(verilog.cases)('its keys and signals give the Verilog simulation: $name', async ({ write, read, rows }) => {
  const params = Object.fromEntries(
    Object.entries({ write, read }).flatMap(([side, { period, firstEdge, enablePattern }]) => [
      [`${side}Period`, period],
      [`${side}FirstEdge`, firstEdge],
      [`${side}Pattern`, enablePattern],
    ]),
  );
  const { model, running } = await start({ params });
  const signals = verilog.columns
    .split(' ')
    .slice(6, -1)
    .map((name) => signalNamed(model, name));
  for (const row of rows.map((line) => line.split(' ').map(Number))) {
    running.advanceTo(running.tick + 1);
    expect([running.time / 1000, ...signals.map((signal) => signal.read(running.state))]).toEqual([
      row[0],
      ...row.slice(6, -1),
    ]);
  }
});

test.each([
  [{ params: { depth: 12 } }, /power of two, such as 8 or 16, not 12: the pointers wrap/],
  [{ params: { depth: 2 ** 17 } }, /depth must be .* at most 65,536/],
  [{ params: { writePattern: '10x' } }, /writePattern must be a string of 0s and 1s/],
  [{ params: { readPattern: '' } }, /readPattern must be/],
  [{ params: { skew: 7, metastableWindow: 3 } }, /add up to 10 ns.*under the faster clock's period, 10 ns/],
  [{ params: { design: 'binary', fault: 'encoder' } }, /needs design=gray/],
  [{ actions: [{ time: 0, type: 'psuh' }] }, /Did you mean "push"/],
  [{ actions: [{ time: 0, type: 'reset', side: 'both' }] }, /Unknown side "both"/],
  [{ actions: [{ time: 0, type: 'set', key: 'readChance', value: 2 }] }, /readChance must be/],
])('%j is refused with the reason', async (setup, reason) => {
  await expect(build('fifo', setup)).rejects.toThrow(reason);
});

test('each push or pop by hand enables one edge, and a full FIFO refuses it', async () => {
  const times = (count: number, time: number, type: string) => Array.from({ length: count }, () => ({ time, type }));
  const actions = [...times(6, 0, 'push'), ...times(3, 200_000, 'pop')];
  const { metrics } = await run('fifo', { preset: 'by-hand', actions });
  expect(metrics).toMatchObject({ written: 4, refusedWrites: 2, delivered: 3, held: 1 });
});

test('random enables follow their chance, also after a live change', async () => {
  const params = { writeChance: 0.2, readPeriod: 5, writeFirstEdge: 10, readFirstEdge: 5, maxTicks: 40_000 };
  const actions = [{ time: 100_000_000, type: 'set', key: 'writeChance', value: 0.6 }];
  const { metrics } = await run('fifo', { params, actions });
  expect(metrics.written / 20_000).toBeCloseTo(0.4, 1);
});

test.each([
  ['why-gray-code', 'write', 'done'],
  ['binary-pointers', 'false-sample', 'done'],
  ['no-synchronizer', 'lost', 'corrupted'],
  ['how-many-stages', 'metastable', 'corrupted'],
  ['wrong-full-test', 'lost', 'corrupted'],
  ['glitching-encoder', 'false-sample', 'done'],
  ['one-side-reset', 'repeated', 'corrupted'],
])('%s shows a %s event within three seconds, and ends %s', async (preset, kind, ending) => {
  const { running } = await start({ preset });
  const kinds = new Set();
  const pace = entry.presets.find(({ id }) => id === preset)!.ticksPerSecond!;
  running.advanceTo(3 * pace, { record: (describe) => void kinds.add(describe().kind) });
  expect(kinds).toContain(kind);
  const { status, timeline } = await run('fifo', { preset, params: { expectMishaps: false } });
  expect(status).toBe(ending);
  expect(timeline.model.audit(timeline.run.state).length > 0).toBe(ending === 'corrupted');
});

test.each(entry.presets.map(({ id }) => id))('%s: every link in every sentence leads to a page', async (preset) => {
  const { model, running } = await start({ preset });
  for (let tick = 0; tick < 60; tick += 3) {
    running.advanceTo(tick);
    const things = new Set(['writer', 'reader', 'ring', 'scoreboard', 'code', 'slot/1', 'word/2']);
    for (const part of model.status(running.state).detail) if (typeof part !== 'string') things.add(part.thing);
    for (const thing of things) {
      const page = model.inspect(running.state, thing);
      expect(page, thing).toBeDefined();
      const parts = [
        ...page!.explanation,
        ...page!.sections.flatMap(({ fields }) => fields.flatMap(({ value }) => value)),
      ];
      expect(plainText(parts)).not.toMatch(/undefined|NaN|Infinity/);
      for (const part of parts) if (typeof part !== 'string') things.add(part.thing);
    }
  }
});

test.each([undefined, 'why-gray-code', 'binary-pointers', 'gray-mirror', 'glitching-encoder', 'wrong-full-test'])(
  'choosing the unsynchronized design in %s makes words go wrong',
  async (preset) => {
    expect((await run('fifo', { preset, params: { design: 'naive', maxTicks: 600 } })).status).toBe('corrupted');
  },
);

test('a window that is given stays, and an unsynchronized design is not called sound even then', async () => {
  const { timeline, metrics } = await run('fifo', { params: { design: 'naive', metastableWindow: 0, maxTicks: 600 } });
  expect([metrics.mishaps, timeline.status().headline]).toEqual([0, 'Unsafe: no synchronizer']);
  expect((await build('fifo', { params: { design: 'binary' } })).scenario.params.metastableWindow).toBe(0);
});

test('a reader that waits says why', async () => {
  const { model, running } = await start({ preset: 'by-hand' });
  running.advanceTo(2);
  expect(plainText(model.inspect(running.state, 'read/flag')!.explanation)).toContain(
    "The reader waits though the ring holds 1 word: the write pointer has not yet reached the reader's second flip-flop.",
  );
});
