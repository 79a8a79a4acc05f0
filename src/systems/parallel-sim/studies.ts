import type { Figure, ReadyStudy } from '../../engine/study';

export const figures: Readonly<Record<string, Figure>> = {
  linearSpeedup: {
    label: 'Linear speed-up',
    unit: '×',
    definition: 'The number of processors.',
    bounds: 'speedup',
    of: ({ scenario }) => Number(scenario.params.processors),
  },
};

const SIZES = '1:64:x2';

export const studies: readonly ReadyStudy[] = [
  {
    id: 'processors-and-partition',
    title: 'How does the speed-up grow with processors?',
    summary:
      'Fifty stopwatches on the machine, and by the equations. The machine peaks, because each further processor adds two messages to every tick.',
    params: { design: 'stopwatch', width: 4, copies: 50, randomVectors: 12 },
    vary: { processors: SIZES, partition: ['random', 'heuristic'] },
    seeds: 3,
    plot: { metrics: ['speedup', 'predictedSpeedup'], log: ['processors', 'speedup', 'predictedSpeedup'] },
  },
  {
    id: 'messages-or-balance',
    title: 'What does the heuristic pay for fewer messages?',
    summary:
      'In a multiplier, neighbours are active together. Keeping them on one processor saves messages and spoils the balance.',
    params: { design: 'multiplier', width: 16, randomVectors: 9 },
    vary: { processors: SIZES, partition: ['random', 'heuristic'] },
    plot: { metrics: ['messages', 'beta', 'speedup'], log: ['processors'] },
  },
  {
    id: 'paper-curves',
    title: "What do the equations give for the paper's circuits?",
    summary: "The middle pair of curves of its three figures, from its own data. The machine's run plays no part.",
    params: { design: 'adder', width: 1, randomVectors: 1 },
    vary: { processors: SIZES, partition: ['random', 'heuristic'], paperCircuit: ['stopwatch', 'queue', 'rtp'] },
    plot: { metrics: ['paperSpeedup'] },
  },
];
