import fc from 'fast-check';
import { expect, test } from 'vitest';
import { clockEncoder, createDecoder, createEncoder, decodePulse, RESET } from '../../../src/parts/nowatzyk/pulse-code';
import { encoderStates } from '../../../src/systems/pulse-code/state-count';
import { build, run } from '../../support/machines';

const options = { seed: 2, numRuns: Number(process.env.RUNS ?? 40) };

/** The line's level in each clock. The encoder's own first clock is low. */
function levelsOf(symbols: { value: number; isControl: boolean }[], threshold: number): boolean[] {
  const encoder = createEncoder();
  const levels = [false];
  for (let next = 0; next < symbols.length || encoder.isEscaping || encoder.clocksLeft > 0;) {
    const kind = clockEncoder(encoder, threshold, symbols[next]?.value ?? 0, symbols[next]?.isControl ?? false);
    if (kind === 'data' || kind === 'escape') next++;
    levels.push(encoder.isHigh);
  }
  return levels;
}

function widthsOf(levels: boolean[]): number[] {
  return levels
    .map(Number)
    .join('')
    .match(/0+|1+/g)!
    .slice(1)
    .map((pulse) => pulse.length);
}

const messages = (most: number) =>
  fc.array(
    fc
      .record({ value: fc.nat(3), isControl: fc.nat(5).map((die) => die === 0) })
      .filter(({ value, isControl }) => !isControl || value <= most),
    { minLength: 1, maxLength: 300, size: 'max' },
  );
const thresholds = fc.integer({ min: 1, max: 8 });

test('two bits of value v are a pulse of v + 1 clocks, and an escape is 5 and then its code', () => {
  const data = [0, 1, 2, 3].map((value) => ({ value, isControl: false }));
  expect(widthsOf(levelsOf([...data, { value: 1, isControl: true }], Infinity))).toEqual([1, 2, 3, 4, 5, 2]);
});

test('data and escapes come back from the widths alone', () => {
  const property = fc.property(messages(RESET), thresholds, (symbols, threshold) => {
    const decoder = { ...createDecoder(), isHigh: true, balance: -1 };
    const heard = widthsOf(levelsOf(symbols, threshold)).flatMap((clocks) => {
      const reading = decodePulse(decoder, threshold, clocks);
      expect(['data', 'code', 'escape', 'fill']).toContain(reading);
      return reading === 'data' || reading === 'code' ? [{ value: clocks - 1, isControl: reading === 'code' }] : [];
    });
    expect(heard).toEqual(symbols);
  });
  fc.assert(property, options);
});

test('between resets, high and low clocks never differ by more than the threshold and one escape', () => {
  const property = fc.property(messages(RESET - 1), thresholds, (symbols, threshold) => {
    let balance = 0;
    const worst = Math.max(...levelsOf(symbols, threshold).map((isHigh) => Math.abs((balance += isHigh ? 1 : -1))));
    expect(worst).toBeLessThanOrEqual(threshold + 5);
  });
  fc.assert(property, options);
});

test('the encoder has the states that the thesis counts, also at the threshold of 8 in its chapter 4', () => {
  expect([1, 2, 3, 4, 5, 6, 8].map(encoderStates)).toEqual([418, 518, 618, 718, 818, 918, 1118]);
});

test.each([
  [1, 5.38],
  [3, 3.27],
  [6, 2.06],
])('at threshold %i fills take what an independent model finds', async (threshold, percent) => {
  const { metrics } = await run('pulse-code', { params: { source: 'random', threshold, maxTicks: 150_000 } });
  expect(Math.abs(metrics.fillLoss - percent)).toBeLessThan(0.1);
});

test('typed text arrives as its UTF-8 bytes', async () => {
  const { timeline } = await run('pulse-code', { params: { message: 'é✓ok', maxTicks: 140 } });
  expect((timeline.run.state as any).sink.bytes.slice(0, 7)).toEqual([0xc3, 0xa9, 0xe2, 0x9c, 0x93, 0x6f, 0x6b]);
});

test('after any moved edge the line ends up clean again', async () => {
  const property = fc.asyncProperty(fc.integer({ min: 10, max: 29 }), fc.nat(), async (from, seed) => {
    const setup = {
      params: { source: 'random', threshold: 2, maxTicks: 1500 },
      actions: [{ time: 30, type: 'invert', from }],
      seed,
    };
    const [middle, end] = [(await run('pulse-code', setup, 1000)).metrics, (await run('pulse-code', setup)).metrics];
    expect(middle.wrongSymbols + middle.failures).toBeGreaterThan(0);
    expect([end.wrongSymbols, end.failures]).toEqual([middle.wrongSymbols, middle.failures]);
    expect(end.decoded - middle.decoded).toBeGreaterThan(150);
  });
  await fc.assert(property, { ...options, numRuns: Math.ceil(options.numRuns / 5) });
});

test('a pulse that is stretched into an escape counts as wrong, though no false bits come of it', async () => {
  const setup = {
    params: { source: 'random', threshold: 2, maxTicks: 200 },
    actions: [{ time: 30, type: 'invert', from: 17 }],
    seed: 22,
  };
  expect((await run('pulse-code', setup)).status).toBe('corrupted');
});

test.each([
  [{ source: 'hex', bytes: 'C' }, /pairs of hex digits/],
  [{ message: '' }, /at least one character/],
])('%o is refused', async (params, message) => {
  await expect(build('pulse-code', { params })).rejects.toThrow(message);
});
