import type { Preset } from '../../engine/contract';

const pace = { ticksPerSecond: 60, pictureTick: 800 };

export const clockPresets: readonly Preset[] = [
  {
    id: 'locking',
    title: 'Can clocks agree without a master?',
    summary:
      'Each crystal runs a little fast or slow, and is pulled by the clocks that it recovers from its links. The ' +
      'dials stop turning as the rates meet. Half-way, clock 16 is kicked by half a turn; select any clock to kick ' +
      'it yourself.',
    params: { maxTicks: 800 },
    actions: [{ time: 400, type: 'kick', clock: 16 }],
    ...pace,
  },
  {
    id: 'weak-gain',
    title: 'What if the pull is too weak?',
    summary:
      'The gain as the thesis prints it. Four comparators at their limit pull by about 100 ppm together, too little for the fastest and slowest crystals, and the dials keep turning.',
    params: { gain: 8 },
    ticksPerSecond: 120,
    pictureTick: 2000,
  },
  {
    id: 'common-rate',
    title: 'Which rate do they settle on?',
    summary:
      'With unlimited comparators the system is linear, and even the weak gain locks. The common rate is the mean of the crystals plus a term for the links’ delays: the dashed line.',
    params: { gain: 8, limited: false },
    ticksPerSecond: 120,
    pictureTick: 2000,
  },
  {
    id: 'ring',
    title: 'Does the topology matter?',
    summary:
      'On a ring each clock hears only two others, and a correction must creep from one to the next. Locking takes far longer than on the random network.',
    params: { topology: 'ring', nodes: 16, tolerance: 50, delays: 60 },
    ticksPerSecond: 120,
    pictureTick: 2000,
  },
];
