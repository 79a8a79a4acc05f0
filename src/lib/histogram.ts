/**
 * Counts of whole numbers: in a bin for each below 512, and in bins one part in 64 wide above. After the counts comes
 * the largest sample of each wide bin, which stands for all that bin's samples.
 */
export type Histogram = Uint32Array;

const EXACT_BITS = 9;
const EXACT = 1 << EXACT_BITS;
const STEP_BITS = 6;
const STEPS = 1 << STEP_BITS;
const WIDE_BINS = (31 - EXACT_BITS) * STEPS;
const BINS = EXACT + WIDE_BINS;

export function createHistogram(): Histogram {
  return new Uint32Array(BINS + WIDE_BINS);
}

export function addSample(histogram: Histogram, value: number): void {
  if (value < EXACT) {
    histogram[value]++;
    return;
  }
  const octave = 31 - Math.clz32(value);
  const bin = EXACT + (octave - EXACT_BITS) * STEPS + (value >> (octave - STEP_BITS)) - STEPS;
  histogram[bin]++;
  if (value > histogram[bin + WIDE_BINS]) histogram[bin + WIDE_BINS] = value;
}

function largestIn(histogram: Histogram, bin: number): number {
  return bin < EXACT ? bin : histogram[bin + WIDE_BINS];
}

/**
 * A sample that `share` of the samples do not exceed; 0 with no samples. It is the least such below 512, and at most
 * one part in 64 above the least beyond that. With a share of 1 it is the exact maximum.
 */
export function percentile(histogram: Histogram, share: number): number {
  let rest = share * histogram.subarray(0, BINS).reduce((sum, count) => sum + count, 0);
  for (let bin = 0; bin < BINS; bin++) {
    rest -= histogram[bin];
    if (histogram[bin] > 0 && rest <= 0) return largestIn(histogram, bin);
  }
  return 0;
}

/** The samples in at most `bars` bars of equal width, starting at zero. */
export function toBars(histogram: Histogram, bars: number): { width: number; counts: number[] } {
  const largest = percentile(histogram, 1);
  const width = Math.ceil((largest + 1) / bars);
  const counts = new Array<number>(Math.floor(largest / width) + 1).fill(0);
  histogram.subarray(0, BINS).forEach((count, bin) => {
    if (count > 0) counts[Math.floor(largestIn(histogram, bin) / width)] += count;
  });
  return { width, counts };
}
