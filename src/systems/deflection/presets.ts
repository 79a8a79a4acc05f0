import type { Preset } from '../../engine/contract';

export const deflectionPresets: readonly Preset[] = [
  {
    id: 'choice-by-choice',
    title: 'How does a node share out its outputs?',
    summary:
      'Each tick is one choice. Scheme C serves first the output that the fewest packets can use, and gives it the one that is nearest its destination. Click any node to watch it.',
    params: { pace: 'choice', cycles: 200 },
    ticksPerSecond: 1,
    pictureTick: 15,
  },
  {
    id: 'greedy-against-careful',
    title: 'What does greed cost?',
    summary:
      'Scheme A lets each packet in turn grab an output, and one with no useful output left grabs any. Below it, ' +
      'scheme C is given the same packets. The bars compare two whole networks from one seed.',
    params: { scheme: 'a', rival: 'c', cycles: 500 },
    closeUp: 'node/6',
    ticksPerSecond: 1,
    pictureTick: 15,
  },
  {
    id: 'transient-buffers',
    title: 'Is it better to wait than to go the wrong way?',
    summary:
      'A blind hop costs two more hops, and a cycle in a buffer costs none. Each further buffer about halves the blind hops.',
    params: { transientBuffers: 2, cycles: 1000 },
    ticksPerSecond: 2,
    pictureTick: 20,
  },
  {
    id: 'full-load',
    title: 'How near the ideal can 512 nodes come?',
    summary:
      'The set-up of Table 3-4: a binary 9-cube with every link busy in every cycle. With no blind hops a delivery would take 4.5 hops. Each square is a node.',
    params: { dimensions: 9, warmUp: 100, cycles: 500 },
    closeUp: 'node/205',
    ticksPerSecond: 4,
    pictureTick: 130,
  },
];
