/** Counts of whole numbers: exact below 512, and to one part in 64 above. */
export type Histogram = Uint32Array;

const EXACT_BITS = 9;
const EXACT = 1 << EXACT_BITS;
const STEP_BITS = 6;
const STEPS = 1 << STEP_BITS;

export function createHistogram(): Histogram {
  return new Uint32Array(EXACT + (31 - EXACT_BITS) * STEPS);
}

export function addSample(histogram: Histogram, value: number): void {
  if (value < EXACT) {
    histogram[value]++;
    return;
  }
  const octave = 31 - Math.clz32(value);
  histogram[EXACT + (octave - EXACT_BITS) * STEPS + (value >> (octave - STEP_BITS)) - STEPS]++;
}

function leastValueIn(bin: number): number {
  if (bin < EXACT) return bin;
  const octave = EXACT_BITS + Math.floor((bin - EXACT) / STEPS);
  return (STEPS + ((bin - EXACT) % STEPS)) << (octave - STEP_BITS);
}

/** The least value that `share` of the samples do not exceed; 0 with no samples. */
export function percentile(histogram: Histogram, share: number): number {
  let rest = share * histogram.reduce((sum, count) => sum + count, 0);
  for (let bin = 0; bin < histogram.length; bin++) {
    rest -= histogram[bin];
    if (histogram[bin] > 0 && rest <= 0) return leastValueIn(bin);
  }
  return 0;
}

/** The samples in at most `bars` bars of equal width, starting at zero. */
export function toBars(histogram: Histogram, bars: number): { width: number; counts: number[] } {
  const largest = percentile(histogram, 1);
  const width = Math.ceil((largest + 1) / bars);
  const counts = new Array<number>(Math.floor(largest / width) + 1).fill(0);
  histogram.forEach((count, bin) => {
    if (count > 0) counts[Math.floor(leastValueIn(bin) / width)] += count;
  });
  return { width, counts };
}
