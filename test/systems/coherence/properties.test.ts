// The memory model, judged only by what programs print, and so apart from the model's own observer.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Run } from '../../../src/engine/history/run';
import { build } from '../../support/machines';
import { finish, withProgram } from './support';

const options = { seed: 12, numRuns: Number(process.env.RUNS ?? 12) };

const networks = fc.constantFrom(
  { nodes: 8 },
  { nodes: 16 },
  { nodes: 8, minTrees: 'root' },
  { topology: 'mesh', radix: 3, nodes: 9 },
  { topology: 'torus', radix: 3, nodes: 9 },
  { topology: 'cube', radix: 3, nodes: 9 },
  { topology: 'shuffle', nodes: 8 },
  { topology: 'shuffle', nodes: 8, minTrees: 'root' },
  { topology: 'random', nodes: 10 },
  { topology: 'cube-connected-cycles', nodes: 8 },
  { topology: 'binary-fat-tree', nodes: 8 },
);
const machines = fc.record({
  network: networks,
  memory: fc.record({
    copies: fc.constantFrom(1, 1, 2, 3, 5),
    spread: fc.constantFrom('ring', 'shuffle'),
    caches: fc.boolean(),
    snoopers: fc.constantFrom(1, 2, 16),
    writeSlots: fc.constantFrom(1, 4),
    transientBuffers: fc.constantFrom(0, 4),
  }),
  seed: fc.nat(1000),
  stalls: fc.array(fc.record({ time: fc.nat(60), node: fc.nat(7), cycles: fc.integer({ min: 1, max: 25 }) }), {
    maxLength: 8,
  }),
});

function setupOf(text: string, { network, memory, seed, stalls }: any) {
  const actions = stalls.map((stall: any) => ({ ...stall, type: 'stall' })).sort((a: any, b: any) => a.time - b.time);
  return withProgram(text, { ...network, ...memory }, { seed, actions });
}

const READS_AND_WRITES = `shared a[2] at index * (nodes - 1)
for round = 1 to 14 {
  wait random(6)
  i = random(2)
  if random(3) == 0 {
    value = 1000 * round + me
    from = now; a[i] = value; print "w", i, value, from, now
  } else { seen = past; print "r", i, a[i], seen, now }
}`;

/** Reads that return a write which another, older than past or the reader's own, surely came after. */
function staleReads(printed: any[][]) {
  const entries = printed.map(([node, kind, word, value, from, to], place) => ({
    node,
    kind,
    word,
    value,
    from,
    to,
    place,
  }));
  const writes = entries.filter(({ kind }) => kind === 'w');
  return entries.filter((read) => {
    if (read.kind !== 'r') return false;
    const sameWord = writes.filter(({ word }) => word === read.word);
    const source = read.value === 0 ? { from: -1, to: -1 } : sameWord.find(({ value }) => value === read.value);
    const isDue = (write: any) => write.to <= read.from || (write.node === read.node && write.place < read.place);
    return !source || source.from > read.to || sameWord.some((write) => write.from >= source.to && isDue(write));
  });
}

test('every read sees all writes older than past and its own, and no packet is older than past', async () => {
  await fc.assert(
    fc.asyncProperty(machines, async (machine) => {
      const { status, printed, problems, metrics } = await finish(setupOf(READS_AND_WRITES, machine));
      expect([status, problems, metrics.overtaken]).toEqual(['done', [], 0]);
      expect(printed).toHaveLength(14 * machine.network.nodes);
      expect(staleReads(printed)).toEqual([]);
    }),
    options,
  );
});

test('without the safeguards, both this check and the observer find stale reads', async () => {
  const longer = READS_AND_WRITES.replace('to 14', 'to 60');
  const { printed, metrics, status } = await finish(
    withProgram(longer, { safeguards: false, caches: true, copies: 3 }),
  );
  expect(status).toBe('incoherent');
  expect(staleReads(printed).length).toBeGreaterThan(0);
  expect(metrics.staleReads).toBeGreaterThanOrEqual(staleReads(printed).length);
});

const ATOMICS = `shared x at nodes - 1
for round = 1 to 4 {
  wait random(12)
  kind = random(4); value = 1000 * (10 * me + round); from = now
  if kind == 0 { print "read", 0, coherentRead(x), from, now }
  else if kind == 1 { print "exchange", value, exchange(x, value), from, now }
  else if kind == 2 { print "add", 1, fetchAndAdd(x, 1), from, now }
  else { x = value; print "write", value, 0, from, now }
}`;

/** Wing and Gong's search for an order of the operations that respects real time and explains every result. */
function isLinearizable(operations: any[], last: number, value = 0, tried = new Set()): boolean {
  if (operations.length === 0) return value === last;
  const key = `${value}/${operations.map(({ id }) => id)}`;
  if (tried.has(key)) return false;
  tried.add(key);
  const deadline = Math.min(...operations.map(({ to }) => to));
  return operations.some((next) => {
    if (next.from > deadline || (next.kind !== 'write' && next.result !== value)) return false;
    const after = next.kind === 'add' || next.kind === 'read' ? value + next.operand : next.operand;
    return isLinearizable(
      operations.filter((other) => other !== next),
      last,
      after,
      tried,
    );
  });
}

test('the search refuses a lost update and an order against real time', () => {
  const add = (id: number, result: number, from: number) => ({
    id,
    kind: 'add',
    operand: 1,
    result,
    from,
    to: from + 5,
  });
  expect(isLinearizable([add(0, 1, 0), add(1, 0, 2)], 2)).toBe(true);
  expect(isLinearizable([add(0, 0, 0), add(1, 0, 2)], 1)).toBe(false);
  expect(isLinearizable([add(0, 1, 0), add(1, 0, 9)], 2)).toBe(false);
});

test('atomics are linearizable, also among plain writes', async () => {
  await fc.assert(
    fc.asyncProperty(machines, async (machine) => {
      const { status, printed, problems, memory } = await finish(setupOf(ATOMICS, machine));
      expect([status, problems]).toEqual(['done', []]);
      const operations = printed.map(([, kind, operand, result, from, to], id) => ({
        id,
        kind,
        operand,
        result,
        from,
        to,
      }));
      expect(isLinearizable(operations, memory.x)).toBe(true);
    }),
    options,
  );
});

test('the lock, the counter and the barrier do their jobs on any machine', async () => {
  await fc.assert(
    fc.asyncProperty(machines, fc.constantFrom('lock', 'counter', 'barrier', 'message'), async (machine, program) => {
      const setup = setupOf('', machine);
      const { status, problems, memory } = await finish({ ...setup, inputs: {}, params: { ...setup.params, program } });
      expect([status, problems]).toEqual(['done', []]);
      if (program === 'lock' || program === 'counter')
        expect(memory.sum ?? memory.counter).toBe(2 * machine.network.nodes);
    }),
    options,
  );
});

test('past never goes back, and bounds every packet on its way there', async () => {
  const { model, scenario } = await build('coherence', {
    params: { program: 'synthetic', pause: 0, rounds: 30, copies: 2 },
  });
  const run = new Run(model, scenario);
  const { zone, routers } = run.state as any;
  for (let before = [...zone.past]; !run.finished; before = [...zone.past]) {
    run.advanceTo(run.tick + 1);
    expect(before.every((past, node) => zone.past[node] >= past)).toBe(true);
    const { stamp, destination } = routers.packets;
    expect(
      [...routers.slots].filter((packet) => packet >= 0 && stamp[packet] < 3 * zone.past[destination[packet]]),
    ).toEqual([]);
  }
  expect(model.metrics(run.state).refusals).toBeGreaterThan(0);
});
