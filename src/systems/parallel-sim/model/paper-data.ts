// What Chamberlain and Franklin measured on their three circuits, which are not public (section 4).

// prettier-ignore
export const PAPER_CIRCUITS = {
  stopwatch: { paperC: 33_000, paperB: 3080, paperE: 9_687_100, paperM: 10_108_800, paperK2: 0.117, a0: 0.554, a1: 0.827, a2: 0.0043 },
  queue:     { paperC: 12_000, paperB: 1199, paperE:   750_390, paperM:  1_294_670, paperK2: 0.03,  a0: 0.565, a1: 0.778, a2: 0.0019 },
  rtp:       { paperC: 31_000, paperB: 5741, paperE: 2_535_930, paperM:  2_593_950, paperK2: 0.002, a0: 0.366, a1: 0.414, a2: 0.0016 },
};

export const PAPER_CIRCUIT_NAMES = { stopwatch: 'Stopwatch', queue: 'Priority queue', rtp: 'Radiation planning' };

/** The three sets of costs in its figures, from the top curve down. */
export const COST_VARIANTS = [
  { label: 'messages ÷ 4', messageCost: 1 / 4, evaluationCost: 1 },
  { label: 'as set', messageCost: 1, evaluationCost: 1 },
  { label: 'evaluation ÷ 3', messageCost: 1, evaluationCost: 1 / 3 },
];
