import type { ReadyStudy } from '../../engine/study';

export const studies: readonly ReadyStudy[] = [
  {
    id: 'pins-and-clock',
    title: 'Which block limits the machine?',
    summary:
      'Bandwidth grows with pins and their clock while the bridge is the busiest block. Once the translator is, neither helps.',
    params: { nodes: 1, program: 'random', mshrs: 2, duration: 12 },
    vary: { linkClock: [100, 125, 200, 250, 400, 500], dataPins: [16, 32, 64] },
    plot: { metrics: ['bandwidth', 'bridgeUse', 'translatorUse'] },
  },
  {
    id: 'more-nodes',
    title: 'What does spreading memory over more nodes cost?',
    summary:
      'Local pages cost the same in any machine. Spread pages cross more links, and the middle link of the line fills up.',
    params: { meshSide: 2, program: 'chase', duration: 12 },
    vary: { nodes: '1:6', placement: ['local', 'spread'] },
    plot: { metrics: ['loadLatency', 'ipc'] },
  },
  {
    id: 'price-of-quiet',
    title: 'How many credits can a neighbour have?',
    summary:
      'Each credit speeds the streaming core up, at the others’ cost. Once the translator is full, more credits only lengthen the queue.',
    params: { nodes: 1, neighbour: 'stream', mshrs: 16, shaped: 'neighbour', duration: 30 },
    vary: { credits: ['1', '2', '4', '8', '12', '16', '24'] },
    plot: { metrics: ['othersLatency', 'neighbourIpc'] },
  },
];
