import type { Preset } from '../../engine/contract';

export const machinePresets: readonly Preset[] = [
  {
    id: 'local-and-remote',
    title: 'How much further away is remote memory?',
    summary:
      'Each core’s pages are spread over both nodes, so half of its misses cross the link between the boards. Follow a load, and compare a local one with a remote one.',
    params: {},
    ticksPerSecond: 40,
    pictureTick: 1500,
  },
  {
    id: 'one-load',
    title: 'Where do one load’s nanoseconds go?',
    summary:
      'An idle machine, and one load from a core of node 0 to the memory of node 1. The waterfall grows as it travels. Open any block on its way.',
    params: { program: 'idle' },
    actions: [{ time: 0, type: 'load', address: '0x20001240' }],
    closeUp: 'request/1',
    ticksPerSecond: 15,
    pictureTick: 210,
  },
  {
    id: 'narrow-pins',
    title: 'When does the bridge become the limit?',
    summary:
      'The cores ask for all that they can get. With 64 or 32 data pins the translator’s port is the limit. With 16, as here, it is the bridge. Change the pins, and watch the bottleneck move.',
    params: { program: 'random', placement: 'local', mshrs: 2, dataPins: 16 },
    ticksPerSecond: 60,
    pictureTick: 2500,
  },
  {
    id: 'noisy-neighbour',
    title: 'Can a shaper tame a noisy neighbour?',
    summary:
      'Core 0.0 streams through memory, and the other cores’ misses queue behind its own. After 15 µs its shaper is switched on, and their latency falls back.',
    params: { nodes: 1, neighbour: 'stream', mshrs: 16, duration: 30 },
    actions: [{ time: 15_000_000, type: 'set', key: 'shaped', value: 'neighbour' }],
    ticksPerSecond: 500,
    pictureTick: 3000,
  },
  {
    id: 'one-network',
    title: 'What if there is one network, not three?',
    summary:
      'Each node reads the other’s memory, with small buffers between the boards. ' +
      'Replies share a network with requests and queue behind them, until each translator waits for the other. The routing itself has no cycle.',
    params: {
      networks: 1,
      program: 'random',
      placement: 'remote',
      ringEntries: 4,
      fpgaDepth: 8,
      creditsToBoard: 7,
      creditsBetweenBoards: 7,
    },
    ticksPerSecond: 40,
    pictureTick: 2000,
  },
];
