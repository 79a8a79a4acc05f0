import { expect, test } from 'vitest';
import { Glossary } from '../../../src/ui/kit/glossary';

const glossary = new Glossary({ credit: 'a', 'credit round trip': 'b', 'C++ (x)': 'c', flit: 'd' });
const found = (text) =>
  glossary.split(text).flatMap(({ words, entry }) => (entry ? [`${words}=${entry.definition}`] : []));

test('the longest term wins, in any case or number, once, and never inside a word', () => {
  expect(found('The Credit\nround trip of credits, a credit, flitscope and C++ (x).')).toEqual([
    'Credit\nround trip=b',
    'credits=a',
    'C++ (x)=c',
  ]);
});

test('the pieces make up the text', () => {
  const text = 'A flit spends a credit.';
  expect(
    glossary
      .split(text)
      .map(({ words }) => words)
      .join(''),
  ).toBe(text);
});
