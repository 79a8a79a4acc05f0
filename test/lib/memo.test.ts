import { expect, test } from 'vitest';
import { latestOnly, memoize } from '../../src/lib/memo';

test('memoize makes one result for each key, even a falsy one', () => {
  const made: number[] = [];
  const halved = memoize((key: number) => (made.push(key), key >> 1));
  expect([1, 4, 1, 4].map((key) => halved(key))).toEqual([0, 2, 0, 2]);
  expect(made).toEqual([1, 4]);
});

test('latestOnly keeps the last result alone, and keeps it when the next one fails', () => {
  const cache = latestOnly<number>();
  let made = 0;
  expect(['a', 'a', 'b', 'a'].map((name) => cache(name, () => ++made))).toEqual([1, 1, 2, 3]);
  expect(() => cache('b', () => JSON.parse('{'))).toThrow(SyntaxError);
  expect(['a', 'b'].map((name) => cache(name, () => ++made))).toEqual([3, 4]);
});

test('with more room, latestOnly drops the result that was used longest ago', () => {
  const cache = latestOnly<number>(2);
  let made = 0;
  expect(['a', 'b', 'a', 'c', 'a', 'b'].map((name) => cache(name, () => ++made))).toEqual([1, 2, 1, 3, 1, 4]);
});
