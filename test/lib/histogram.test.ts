import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addSample, createHistogram, percentile, toBars } from '../../src/lib/histogram';

test('against a sorted list, the maximum is exact, and a percentile is never low and hardly high', () => {
  const samples = fc.array(fc.oneof(fc.nat(700), fc.nat(5000), fc.nat(2 ** 31 - 1)), { minLength: 1, size: 'medium' });
  const property = fc.property(samples, fc.constantFrom(0.5, 0.95, 0.99), (values, share) => {
    const histogram = createHistogram();
    for (const value of values) addSample(histogram, value);
    const exact = [...values].sort((a, b) => a - b)[Math.ceil(share * values.length) - 1];
    expect(percentile(histogram, 1)).toBe(Math.max(...values));
    expect(percentile(histogram, share)).toBeGreaterThanOrEqual(exact);
    expect(percentile(histogram, share)).toBeLessThanOrEqual(exact < 512 ? exact : exact * (1 + 1 / 64));
    expect(toBars(histogram, 40).counts.reduce((a, b) => a + b)).toBe(values.length);
  });
  fc.assert(property, { seed: 1 });
});
