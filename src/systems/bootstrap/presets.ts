import type { Preset } from '../../engine/contract';

const ticksPerSecond = 5;

export const bootstrapPresets: readonly Preset[] = [
  {
    id: 'kingdoms',
    title: 'How do nameless nodes map a network?',
    summary:
      'Each node starts as a king. After a random wait it asks a neighbouring kingdom to yield, and a king that is ' +
      'not itself busy asking always does. The last king has the whole map, and hands out numbers.',
    params: {},
    ticksPerSecond,
    pictureTick: 26,
  },
  {
    id: 'livelock',
    title: 'Why must the waits be random?',
    summary:
      'Every node of this ring is in the same position, and waits for the same time. All ask at once, all are busy, and all are rejected, for ever. Make the waits random.',
    params: { topology: 'ring', nodes: 12, waits: 'equal', masters: 'aligned', meanWait: 3 },
    ticksPerSecond: 3,
    pictureTick: 9,
  },
  {
    id: 'false-link',
    title: 'Can a king be fooled?',
    summary:
      'A king finds links inside its kingdom by recognizing its own rejection. By path alone, as published, that can ' +
      'fail: in a regular network a neighbour’s rejection may take a path that reads the same.',
    params: { topology: 'torus', nodes: 16, selfTest: 'path' },
    seed: 12,
    ticksPerSecond: 3,
    pictureTick: 17,
  },
  {
    id: 'unknown-wiring',
    title: 'Does the wiring matter?',
    summary:
      'The same program on a random network, with no plan to go by. The kingdoms merge quickly; most of the time goes to the last king checking the remaining links, one at a time.',
    params: { topology: 'random', nodes: 32 },
    ticksPerSecond: 10,
    pictureTick: 30,
  },
];
