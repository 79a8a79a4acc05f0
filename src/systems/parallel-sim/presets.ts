import type { Preset } from '../../engine/contract';

export const simPresets: readonly Preset[] = [
  {
    id: 'first-look',
    title: 'Who is everyone waiting for?',
    summary:
      'Four processors simulate one adder. In each tick the master sends start, all evaluate their gates and report done, and nobody goes on until the last has. ' +
      'Pause, and drag Moment to follow one tick.',
    params: { design: 'adder', width: 4, processors: 4 },
    waves: ['a', 'b', 'sum'],
    ticksPerSecond: 0.5,
    pictureTick: 1,
  },
  {
    id: 'growing-parts',
    title: 'How does the heuristic cut a circuit?',
    summary:
      'It picks seeds that lie apart, and grows a part around each. Neighbours stay together, so fewer wires are cut than at random. Then the simulation begins.',
    params: { design: 'multiplier', width: 8, processors: 8, watchPartition: true, randomVectors: 3 },
    ticksPerSecond: 3,
    pictureTick: 28,
  },
  {
    id: 'sixty-four',
    title: 'Why are 64 processors not 64 times as fast?',
    summary:
      "A tick has a hundred or so evaluations to share out, and 126 start and done messages that all pass through the master's links. Most of the timeline is waiting.",
    params: { design: 'multiplier', width: 16, processors: 64, randomVectors: 4 },
    ticksPerSecond: 1,
    pictureTick: 8,
  },
  {
    id: 'model-and-machine',
    title: 'Where do the equations hold?',
    summary:
      'A hundred stopwatches, run on every size of machine. The equations follow it while each processor has much to do. ' +
      'They spread the start and done messages evenly, and let nobody wait for one, so they promise too much beyond.',
    params: { design: 'stopwatch', width: 4, copies: 100, processors: 16, randomVectors: 20 },
    closeUp: 'speed-up',
    ticksPerSecond: 15,
    pictureTick: 60,
  },
  {
    id: 'equations',
    title: 'What does the paper predict?',
    summary:
      'Its eleven equations, with its data for a stopwatch of 33,000 components. Change any figure, or pick its other circuits, under More. ' +
      'The last column takes its figures from our own, smaller stopwatches as they run.',
    params: { design: 'stopwatch', width: 4, copies: 30, processors: 16, partition: 'random', randomVectors: 20 },
    closeUp: 'equations',
    ticksPerSecond: 15,
    pictureTick: 60,
  },
];
