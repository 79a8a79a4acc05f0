import type { Preset } from '../../engine/contract';

export const coherencePresets: readonly Preset[] = [
  {
    id: 'racing-writes',
    title: 'Which write wins?',
    summary:
      'Two nodes write x, which has four copies. The earlier write has further to go, and arrives second. Each T-buffer drops it, and the copies agree on the later one.',
    params: { program: 'race', copies: 4, rounds: 3 },
    ticksPerSecond: 2,
    pictureTick: 8,
  },
  {
    id: 'message-passing',
    title: 'Can the flag arrive before the data?',
    summary:
      'N0 writes data and then a flag. The data’s update goes by way of a far copy, so N1 sees the flag and the old data. Waiting for past to pass is what makes the read safe.',
    params: { program: 'message', nodes: 8 },
    ticksPerSecond: 2,
    pictureTick: 7,
  },
  {
    id: 'counter',
    title: 'How wrong is the first answer?',
    summary:
      'Every node adds to one counter. The weak value comes back at once, and several nodes get the same. The verified value waits for the gray zone, and is unique.',
    params: { program: 'counter' },
    ticksPerSecond: 3,
    pictureTick: 26,
  },
  {
    id: 'lock',
    title: 'What does spinning cost?',
    summary:
      'Nodes spin on a lock. A cached word lasts as long as the gray zone, so the busier the network, the less often they ask. Turn the caches off to compare.',
    params: { program: 'lock', nodes: 8, caches: true, rounds: 1 },
    ticksPerSecond: 6,
    pictureTick: 30,
  },
  {
    id: 'ring-matrix',
    title: 'Can writes alone carry a computation?',
    summary:
      'Columns of B go round a ring by remote writes, which no processor waits for. Every read is local, and two counters keep neighbours in step.',
    params: { program: 'matrix', nodes: 8 },
    ticksPerSecond: 6,
    pictureTick: 26,
  },
  {
    id: 'domains',
    title: 'Must a busy region slow a quiet one?',
    summary:
      'One half floods a word while the other counts. With a zone for each region, the counting half does not notice. Under More, give them one zone.',
    params: { program: 'neighbours', regions: 2, rounds: 6 },
    ticksPerSecond: 4,
    pictureTick: 24,
  },
  {
    id: 'no-refusals',
    title: 'Why refuse an old packet?',
    summary:
      'Two writes are delayed, and one leaves the min-tree for a router that has already declared its time over. With refusals off, past overtakes it, and a coherent read is wrong.',
    params: { program: 'overtake', nodes: 8, refusal: 'none' },
    actions: [
      { time: 0, type: 'stall', node: 0, cycles: 8 },
      { time: 0, type: 'stall', node: 2, cycles: 20 },
    ],
    ticksPerSecond: 3,
    pictureTick: 15,
  },
];
