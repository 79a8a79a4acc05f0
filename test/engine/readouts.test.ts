import { expect, test, vi } from 'vitest';
import { field, finiteOnly, inspection, logEvent, numberOf, percent, section } from '../../src/engine/readouts';
import { bit, signalsOn, signalsUnder, stateBus } from '../../src/engine/readouts';
import { plainText } from '../../src/engine/sentence';

test.each([
  ['node/0', 0],
  ['node/3', 3],
  ['node/4', undefined],
  ['node/03', undefined],
  ['node/-1', undefined],
  ['node/1/port', undefined],
  ['nodes/1', undefined],
  [undefined, undefined],
])('among four nodes, %s has the number %s', (thing, number) => {
  expect(numberOf(thing, 'node', 4)).toBe(number);
});

test('a share of nothing is 0%, and a mean of nothing is no metric', () => {
  expect([percent(1, 8), percent(0, 0)]).toEqual(['12.5%', '0.0%']);
  expect(finiteOnly({ count: 0, mean: 0 / 0, rate: 1 / 0, rival: undefined })).toStrictEqual({ count: 0 });
});

test('an inspection leaves out fields that do not apply and empty sections, but keeps a 0', () => {
  const { sections } = inspection('Unit', 'Queue', 'It is empty.', [
    section('Now', { Held: 0, Sent: 12345, Code: '12345', Front: undefined }),
    section('Waiting', [false, undefined]),
    false,
    section('Limits', [null, field('Room', 8, 'In jobs.')]),
  ]);
  const shown = sections.map(({ heading, fields }) => [
    heading,
    ...fields.map((each) => `${each.label} ${plainText(each.value)}`),
  ]);
  expect(shown).toEqual([
    ['Now', 'Held 0', 'Sent 12,345', 'Code 12345'],
    ['Limits', 'Room 8'],
  ]);
});

test('a bus of states is just wide enough for them', () => {
  const widths = [2, 3, 4, 5, 9].map((count) => stateBus('state', Array(count).fill('s'), '', () => 0).bits);
  expect(widths).toEqual([1, 2, 2, 3, 4]);
});

test("a part's signals, clocks too, read their own slice of the machine", () => {
  const clock = { ...bit('clk', '', (part) => part.rose), period: (part) => part.period };
  const [placed] = signalsUnder('board', signalsOn('fifo', [false, clock]), (state) => state.parts[1]);
  const state = { parts: [{}, { rose: true, period: 7 }] };
  expect([placed.name, placed.thing, placed.read(state), placed.period(state)]).toEqual([
    'board.fifo.clk',
    'fifo',
    1,
    7,
  ]);
});

test('an event is worded only if the log wants it and keeps it', () => {
  const [job, server] = ['job/1', 'server'].map((thing) => ({ thing, text: thing }));
  const text = vi.fn(() => 'It starts.');
  const kept = [];
  for (const subject of ['job/2', 'job/1'])
    logEvent({ subject, record: (describe) => kept.push(describe) }, 5, 'start', job, server, text, 2);
  expect(text).not.toHaveBeenCalled();
  expect(kept.map((describe) => describe())).toEqual([
    { time: 5, since: 2, kind: 'start', subject: 'job/1', place: server, text: ['It starts.'] },
  ]);
});
