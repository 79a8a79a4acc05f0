// What must hold of any run over a line of boards, checked from its events and its flits alone.
import fc from 'fast-check';
import { expect } from 'vitest';
import { Run } from '../../src/engine/history/run';

const BLANK_LINE = Array(8).fill('0'.repeat(16)).join();
const megahertz = fc.oneof(fc.constantFrom(100, 200, 500), fc.integer({ min: 60, max: 900 }));
const pins = fc.constantFrom(16, 32, 64);

/** Sound designs: no credit limit is above its FIFO's depth, and replies have a network of their own. */
export const soundBoards = fc
  .record({
    nodes: fc.integer({ min: 1, max: 3 }),
    networks: fc.constantFrom(2, 3),
    dataPins: pins,
    boardPins: pins,
    chipClock: megahertz,
    linkClock: megahertz,
    fpgaClock: megahertz,
    chipSendDepth: fc.constantFrom(2, 4),
    chipReceiveDepth: fc.constantFrom(2, 8),
    fpgaDepth: fc.constantFrom(2, 8, 64),
    routerDepth: fc.integer({ min: 2, max: 5 }),
    ringEntries: fc.constantFrom(2, 3, 16),
    spare: fc.nat(1),
  })
  .map(({ spare, ...params }) => ({
    ...params,
    creditsToChip: params.chipReceiveDepth - spare,
    creditsToBoard: params.fpgaDepth - spare,
    creditsBetweenBoards: params.fpgaDepth - spare,
  }));

/** Runs until `isOver`, and returns the state and how many loads met a stored line. */
export function checkRun({ model, scenario }, isOver = (run) => run.finished) {
  const run = new Run(model, scenario);
  const [histories, memory, expected] = [new Map(), new Map(), new Map()];
  let [answers, storedLoads] = [0, 0];
  function hear(event) {
    const [kind, serial] = event.subject.split('/');
    if (kind !== 'request') return;
    const { words, replyWords, address, bornAt } = run.state.ledger.requests[serial];
    const history = histories.get(serial) ?? histories.set(serial, []).get(serial);
    if (history.at(-1)?.kind === 'answered' || event.kind === 'lost')
      throw new Error(`Request ${serial} is ${event.kind}.`);
    history.push(event);
    // The order in which the translators accept requests decides what each load must return.
    const line = Math.floor(address / 64);
    if (event.kind === 'parse' && words.length > 3) memory.set(line, words.slice(3).join());
    if (event.kind === 'parse' && words.length === 3) expected.set(serial, memory.get(line) ?? BLANK_LINE);
    if (event.kind !== 'answered') return;
    answers++;
    if (expected.has(serial)) {
      expect(replyWords.slice(1).join()).toBe(expected.get(serial));
      storedLoads += Number(expected.get(serial) !== BLANK_LINE);
    }
    const spans = model.journeys.chart(history, run.time).rows.flatMap((row) => row.spans);
    expect(spans.reduce((sum, { from, to }) => sum + to - from, 0)).toBe(run.time - bornAt);
  }
  const log = { record: (describe) => hear(describe()) };
  while (!isOver(run) && !run.finished) {
    run.advanceTo(run.tick + 997, log);
    expect(model.audit(run.state)).toEqual([]);
    expect(run.findKnot()).toBeUndefined();
  }
  const metrics = model.metrics(run.state);
  expect(metrics).toMatchObject({ lost: 0, flitsDropped: 0, creditsLost: 0 });
  expect(answers).toBe(histories.size - metrics.inFlight);
  const parts = model.breakdowns(run.state)[0]?.parts ?? [];
  expect(parts.reduce((sum, { value }) => sum + value, 0)).toBeCloseTo(metrics.loadLatency ?? 0, 6);
  return { run, metrics, storedLoads };
}

/** Every thing that an inspection links to can be inspected too. Returns those reached. */
export function crawl(model, state, starts) {
  const reached = new Set(starts);
  for (const thing of reached) {
    const inspection = model.inspect(state, thing);
    expect(inspection, thing).toBeDefined();
    const text = JSON.stringify(inspection);
    expect(text, thing).not.toMatch(/undefined|NaN|Infinity/);
    for (const [, other] of text.matchAll(/"thing":"([^"]+)"/g)) reached.add(other);
  }
  return reached;
}
