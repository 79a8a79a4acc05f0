import { expect, test } from 'vitest';
import {
  actionsOf,
  defineAction,
  defineSetting,
  indexField,
  wholeField,
  wordField,
} from '../../src/engine/action-kinds';
import { chanceParam } from '../../src/engine/shorthand';
import { InputError } from '../../src/lib/errors';

const params = { load: chanceParam({ label: 'Load', help: '', default: 0.1, live: true }) };
const send = defineAction(
  { from: indexField('From', 4), to: wholeField(0, 31), size: wholeField(1, 8, 2), way: wordField(['up', 'A0'], 'up') },
  (state, values) => state.done.push(values),
  ({ from, to }) => {
    if (from === to) throw new InputError('It must go elsewhere.');
  },
);

function after(action, kinds = { send }) {
  const state = { live: { load: 0.1 }, done: [] };
  actionsOf(params, kinds, ({ done }) => done.push('after')).act(state, { time: 0, ...action });
  return state;
}

test('fields take their defaults, hex, and any letter case', () => {
  expect(after({ type: 'send', to: '0x1F' }).done).toEqual([{ from: 0, to: 31, size: 2, way: 'up' }, 'after']);
  expect(after({ type: 'send', from: 3, to: 0, size: 8, way: 'a0' }).done[0]).toEqual({
    from: 3,
    to: 0,
    size: 8,
    way: 'A0',
  });
});

test('a setting goes to the live record, unless the model takes it itself', () => {
  const action = { type: 'set', key: 'load', value: '0.5' };
  expect(after(action).live).toEqual({ load: 0.5 });
  const set = defineSetting(params, ({ done }, setting) => done.push(setting));
  expect(after(action, { set })).toEqual({ live: { load: 0.1 }, done: [{ key: 'load', value: 0.5 }, 'after'] });
});

test.each([
  [{ type: 'sned', to: 1 }, 'Unknown type "sned". Did you mean "send"?'],
  [{ type: 'toString' }, 'Unknown type "toString"'],
  [{ type: 'send', to: 1, sise: 1 }, 'Unknown field "sise". Did you mean "size"?'],
  [{ type: 'send' }, 'to must be given, as a whole number from 0 to 31.'],
  [{ type: 'send', to: 1.5 }, 'to must be a whole number from 0 to 31, not "1.5".'],
  [{ type: 'send', to: 1, size: 0 }, 'size must be a whole number from 1 to 8, not "0".'],
  [{ type: 'send', to: 1, way: 'down' }, 'Unknown way "down". Choose from: up, A0.'],
  [{ type: 'send', to: 0 }, 'It must go elsewhere.'],
  [{ type: 'set', key: 'slots', value: 1 }, 'Unknown live key "slots"'],
  [{ type: 'set', key: 'load', value: 2 }, 'load must be a number, at least 0 and at most 1'],
])('%j is refused', (action, message) => {
  expect(() => actionsOf(params, { send }).checkAction({ time: 0, ...action })).toThrow(message);
});

test('a model with no actions says so', () => {
  expect(() => actionsOf({}, {}).checkAction({ time: 0, type: 'send' })).toThrow('takes no actions');
});
