import jsep from 'jsep';
import { expect, test, vi } from 'vitest';

const TEXTS = ['a or b and c', 'a || b && c', 'a AND b', 'order + android', 'a = 1', 'a xor b', 'a ? 1 : 2', 'a & 1'];

const LANGUAGES = {
  async formula() {
    const { parseFormula } = await import('../../src/features/lessons/formats/formula');
    return (text) => parseFormula(text).evaluate({ value: (name) => Number(name === 'a'), signal: () => 0 });
  },
  async program() {
    const { parseExpression } = await import('../../src/systems/coherence/model/language/parse');
    return (text) => parseExpression(text).operator ?? 'other';
  },
};

const EXPECTED = {
  formula: [true, true, 'refused', 0, 'refused', 'refused', 'refused', 'refused'],
  program: ['or', '||', 'and', '+', 'refused', 'refused', 'other', '&'],
};

function answersOf(read) {
  return TEXTS.map((text) => {
    try {
      return read(text);
    } catch {
      return 'refused';
    }
  });
}

test.each([
  ['formula', 'program'],
  ['program', 'formula'],
])('a %s reads the same before and after the language of a %s is loaded', async (own, other) => {
  // jsep itself is not loaded again, so its operators are put back by hand.
  vi.resetModules();
  for (const word of ['and', 'or']) jsep.removeBinaryOp(word);
  const read = await LANGUAGES[own]();
  const [before, operators] = [answersOf(read), { ...jsep.binary_ops }];
  await LANGUAGES[other]();
  expect([before, answersOf(read), jsep.binary_ops]).toEqual([EXPECTED[own], EXPECTED[own], operators]);
});
