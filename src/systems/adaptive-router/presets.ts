import type { Preset } from '../../engine/contract';

/** All nodes send most of the way round at once, and new packets outrank those that pass through. */
const RING = {
  radix: 3,
  nodes: 3,
  traffic: 'previous',
  load: 0.6,
  computing: 'coordinated-fixed',
  nearnessWeight: -1,
  missWeight: 0,
  cycles: 200,
};

export const adaptivePresets: readonly Preset[] = [
  {
    id: 'against-a-worm',
    title: 'Why do packets beat a worm?',
    summary:
      'The same three messages in two networks. As packets, the one from node 0 fans out over parallel paths to node ' +
      '7. As a worm it has one route, and stands behind another that holds a channel. Click a node to send more.',
    params: { nodes: 8, router: 'both', traffic: 'scripted', messageLength: 12 },
    actions: [
      { time: 0, type: 'send', source: 0, destination: 7 },
      { time: 0, type: 'send', source: 1, destination: 3 },
      { time: 0, type: 'send', source: 6, destination: 1 },
    ],
    ticksPerSecond: 2,
    pictureTick: 3,
  },
  {
    id: 'inside-a-router',
    title: 'What goes on inside one router?',
    summary:
      'All packets lie in one register file. In each cycle the transmitter with the fewest candidates chooses first, ' +
      'and takes the packet of the highest priority. The priorities are under More. Click a packet to follow it from ' +
      'router to router.',
    params: { load: 0.6 },
    closeUp: 'node/5',
    ticksPerSecond: 1,
    pictureTick: 60,
  },
  {
    id: 'transpose',
    title: 'Which router copes with a transpose?',
    summary:
      'The fixed routes of a transpose crowd onto a few channels, and the worms saturate. Packets spread over the ' +
      'rest. Each row and column of these 64 nodes is a cube: click a node to see its channels.',
    params: { nodes: 64, router: 'both', traffic: 'transpose', load: 0.2, cycles: 1500 },
    ticksPerSecond: 8,
    pictureTick: 300,
  },
  {
    id: 'ring-deadlock',
    title: 'How can three nodes deadlock?',
    summary:
      'The smallest network that can: a one-way ring in which every packet goes two hops, and new packets go first. ' +
      'With one virtual channel the slots fill with packets that each need the next one’s.',
    params: { ...RING, tables: 'shortest' },
    ticksPerSecond: 1,
    pictureTick: 10,
  },
  {
    id: 'building-tables',
    title: 'How are deadlock-free tables built?',
    summary:
      'Each tick tries one dependency between two channels, and refuses it if it would close a cycle. Some routes ' +
      'then move to the second virtual channel. When all are settled, the traffic that locked the ring flows. Try a ' +
      'larger network.',
    params: { ...RING, radix: 4, nodes: 4, stepped: true },
    ticksPerSecond: 1,
    pictureTick: 5,
  },
  {
    id: 'topologies',
    title: 'Which topology is best?',
    summary:
      'Channel loads under uniform traffic, and how each family scales. With equal channels the binary cube’s ' +
      'bandwidth never falls. With fixed pins each of its many channels is narrow, and it becomes the slowest of all.',
    params: { topology: 'shuffle', load: 0.3 },
    closeUp: 'topology',
    ticksPerSecond: 2,
    pictureTick: 40,
  },
];
