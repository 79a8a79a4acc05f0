import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plainText } from '../../../src/engine/sentence';
import { BLOCKS } from '../../../src/systems/fpx/model/names';
import { DESIGNS, FAULTS } from '../../../src/systems/fpx/model/params';
import { bench, control, dataCell, line, QUIET, reply, send, set, THROUGH } from './bench';

const design = fc.constantFrom(...Object.keys(DESIGNS));
const moment = fc.nat(500);
const settings = fc.record({
  ingress: design,
  egress: design,
  flows: fc.constantFrom(
    THROUGH,
    'lc:0x40>ingress, lc:0x41>egress, sw:0x42>ingress',
    'lc:*>ingress, ingress:*>egress, egress:*>sw',
  ),
  tcaAge: fc.integer({ min: 1, max: 3 }),
  egressBank: fc.nat(1),
  loadCycles: fc.integer({ min: 1, max: 40 }),
  grant1Wait: fc.integer({ min: 1, max: 30 }),
  grant2Wait: fc.integer({ min: 3, max: 12 }),
  bufferCells: fc.integer({ min: 1, max: 9 }),
});
const upsets = fc
  .array(
    fc.oneof(
      fc.tuple(moment, fc.constantFrom('ingress', 'egress'), design),
      fc.tuple(moment, fc.constantFrom('lineAccept', 'switchAccept'), fc.constantFrom(0, 0.2, 0.7, 1)),
    ),
    { maxLength: 8, size: 'max' },
  )
  .map((changes) => [
    ...changes.map((change) => set(...change)),
    set(501, 'lineAccept', 1),
    set(501, 'switchAccept', 1),
  ]);
const traffic = fc.array(fc.tuple(moment, fc.constantFrom('lc', 'sw'), fc.constantFrom(0x40, 0x41, 0x42)), {
  maxLength: 70,
  size: 'max',
});

test('under random traffic, stalls and reconfigurations, each flow comes out whole and in order, and the monitor is silent', () => {
  const property = fc.property(settings, upsets, traffic, (params, changes, cells) => {
    // No byte of these payloads is a letter, so the rewriter leaves them as they are.
    const sent = cells
      .sort(([a], [b]) => a - b)
      .map(([time, port, vci], i) => send(time, dataCell(vci, port === 'lc' ? 1 : 2, ...Array(11).fill(i)), port));
    const board = bench({ ...QUIET, ...params }, [...sent, ...changes]);
    for (const tick of [100, 300, 500]) {
      board.run.advanceTo(tick);
      expect(board.model.audit(board.state)).toEqual([]);
    }
    const byFlow = (lines: string[]) => lines.toSorted((a, b) => a.slice(0, 26).localeCompare(b.slice(0, 26)));
    expect(
      byFlow(
        board
          .finish()
          .output()
          .map((text) => text.slice(3)),
      ),
    ).toEqual(byFlow(sent.map(({ words }) => words)));
    expect([board.broken(), board.model.status(board.state).word]).toEqual([[], 'done']);
  });
  fc.assert(property, { seed: 1, numRuns: 80 });
});

const word = fc.nat(2 ** 16 - 1).map((half) => half * 0x10001);
const command = fc.record({
  bank: fc.nat(1),
  read: fc.boolean(),
  wide: fc.boolean(),
  address: fc.integer({ min: 2 ** 18 - 6, max: 2 ** 18 - 1 }),
  data: fc.array(word, { minLength: 1, maxLength: 8 }),
  tops: fc.tuple(fc.nat(15), fc.nat(15)),
});

test('replies and memory equal a plain array given the same commands, while both modules contend for it', () => {
  const property = fc.property(
    fc.array(fc.array(command, { maxLength: 4 }), { maxLength: 12 }),
    upsets,
    (cells, changes) => {
      const plain = [new Float64Array(2 ** 18), new Float64Array(2 ** 18)];
      const exchanges = cells.map((commands) => {
        const [asked, answered]: number[][] = [[], []];
        for (const { bank, read, wide, address, data: all, tops } of commands) {
          const data = wide ? all.slice(0, 2) : all;
          if (asked.length + 1 + data.length > 11) break;
          const head =
            2 ** 31 +
            bank * 2 ** 30 +
            +read * 2 ** 29 +
            +wide * 2 ** 28 +
            address * 1024 +
            (data.length - 1) * (wide ? 256 : 32);
          const given = data.map((low, i) => low + (wide ? tops[i] * 2 ** 32 : 0));
          const moved = given.map((value, i) =>
            read ? plain[bank][(address + i) % 2 ** 18] : (plain[bank][(address + i) % 2 ** 18] = value),
          );
          const packed = (values: number[]) => [
            head + (wide ? values.reduce((sum, value, i) => sum + Math.floor(value / 2 ** 32) * 16 ** i, 0) : 0),
            ...values.map((value) => value % 2 ** 32),
          ];
          asked.push(...packed(given));
          answered.push(...packed(moved));
        }
        return [control(...asked), reply(...answered)];
      });
      const busy = {
        flows: THROUGH,
        ingress: 'counter',
        egress: 'counter',
        lineLoad: 0.4,
        switchLoad: 0.8,
        cellCount: 15,
      };
      const board = bench(busy, [...exchanges.map(([asked], i) => send(20 * i, asked)), ...changes]).finish();
      expect(board.output().filter((text) => text.includes('00000230 EF'))).toEqual(
        exchanges.map(([, answered]) => `LC ${line(answered)}`),
      );
      for (const bank of [0, 1])
        for (let offset = -6; offset < 8; offset++)
          expect(board.state.srams[bank].memory[offset & 0x3ffff] ?? 0).toBe(plain[bank].at(offset));
      expect(board.broken()).toEqual([]);
    },
  );
  fc.assert(property, { seed: 2, numRuns: 40 });
});

test('with any fault, every cell is accounted for, and whatever is mentioned can be inspected', () => {
  const property = fc.property(
    settings,
    upsets,
    fc.constantFrom(...Object.keys(FAULTS)),
    fc.nat(),
    (params, changes, fault, seed) => {
      const { model, state, run } = bench(
        { ...params, fault, lineLoad: 1, switchLoad: 0.6, arrivals: 'random', controlShare: 0.2, cellCount: 40 },
        changes,
        seed,
      );
      for (let tick = 50; tick < 700; tick += 130) {
        run.advanceTo(tick);
        expect(model.audit(state)).toEqual([]);
        const things = [
          ...Object.keys(BLOCKS),
          'link/ingressIn',
          ...Object.keys(state.ledger.cells).map((id) => `cell/${id}`),
        ];
        const sentences = [
          model.status(state).detail,
          ...things.map((thing) => model.inspect(state, thing).explanation),
        ];
        expect(sentences.map(plainText).join(' ')).not.toMatch(/undefined|NaN|#0\b|-1 /);
        expect(sentences.flat().filter((part: any) => part.thing && !model.inspect(state, part.thing))).toEqual([]);
      }
    },
  );
  fc.assert(property, { seed: 3, numRuns: 60 });
});

test('following what a cell waits for leads to the stalled switch', () => {
  const { model, state } = bench({ flows: THROUGH, switchAccept: 0 }).finish();
  const path = ['lc'];
  while (path.at(-1) !== 'sw' && path.length < 9)
    path.push(
      model.inspect(state, path.at(-1)).explanation.find((part: any) => part.thing && part.identity === undefined)
        .thing,
    );
  expect(path).toEqual(['lc', 'nid/lc', 'ccp', 'ingress', 'nid/ingress', 'sw']);
});

test('a journey covers every cycle from a cell’s birth to its end', () => {
  const { model, state, run } = bench({ flows: THROUGH, ingress: 'buffer', switchAccept: 0.3, cellCount: 14 }, [
    send(200, control(0xa0000000)),
  ]);
  const events: any[] = [];
  run.advanceTo(600, { record: (describe) => void events.push(describe()) });
  for (const { id, bornAt, end } of Object.values<any>(state.ledger.cells)) {
    const { rows } = model.journeys.chart(
      events.filter(({ subject }) => subject === `cell/${id}`),
      state.now,
    );
    const spans = rows.flatMap((row: any) => row.spans);
    expect([...spans.map(({ from }: any) => from), end?.time ?? state.now]).toEqual([
      bornAt,
      ...spans.map(({ to }: any) => to),
    ]);
  }
});

test('the audit notices a cell that vanishes or is doubled', () => {
  const { model, state } = bench({ flows: THROUGH, switchAccept: 0 }).finish();
  state.ccp.inbox[1] = state.ccp.inbox[0];
  expect(model.audit(state).join(' ')).toMatch(/held twice.*came in/);
});
