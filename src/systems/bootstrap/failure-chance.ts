/** Equation 3.18: the chance that `tries` requests, each failing with chance `q`, have fewer than `nodes` successes. */
export function failureChance(nodes: number, tries: number, q: number): number {
  // In logarithms, as each factor alone overflows or underflows.
  let logBinomial = 0;
  let total = 0;
  for (let successes = 0; successes < nodes && successes <= tries; successes++) {
    total += Math.exp(logBinomial + (tries - successes) * Math.log(q) + successes * Math.log(1 - q));
    logBinomial += Math.log((tries - successes) / (successes + 1));
  }
  return total;
}
