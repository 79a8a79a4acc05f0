import type { Preset } from '../../engine/contract';

const ticksPerSecond = 10;

export const dramPresets: readonly Preset[] = [
  {
    id: 'where-time-goes',
    title: 'What is each read waiting for?',
    summary:
      'A stream hits its open row, while random lines must each close a row and open another. Click any request for the timing rule or the rival that holds it.',
    params: { load: 0.7, writeShare: 0.2 },
    ticksPerSecond,
    pictureTick: 900,
  },
  {
    id: 'hit-miss-conflict',
    title: 'Why do three reads take three different times?',
    summary:
      'The first finds its bank closed, the second finds its row open, and the third finds another row in the way. Send more with the buttons on the stage.',
    params: { pattern: 'none' },
    actions: [
      { time: 0, type: 'read', address: 0x10000 },
      { time: 18, type: 'read', address: 0x10040 },
      { time: 28, type: 'read', address: 0x20000 },
    ],
    ticksPerSecond: 6,
    pictureTick: 62,
  },
  {
    id: 'two-streams',
    title: 'Why not serve requests in order?',
    summary:
      'Two streams take turns in the same bank, so in order every request closes the other’s row. Switch to FR-FCFS, or to the XOR address map, and watch the bus fill.',
    params: { pattern: 'stream', streams: 2, load: 0.3, scheduler: 'fcfs', requests: 2000 },
    ticksPerSecond,
    pictureTick: 420,
  },
  {
    id: 'four-activate-window',
    title: 'What limits random reads?',
    summary:
      'With all eight banks busy, the bus still rests at least one cycle in five: only four rows may open in any tFAW cycles. Shorten tFAW under More.',
    params: { pattern: 'random', load: 1 },
    ticksPerSecond,
    pictureTick: 600,
  },
  {
    id: 'write-drain',
    title: 'Why do writes leave in batches?',
    summary:
      'The bus needs time to change direction, so writes gather in a buffer and drain together while reads wait. Shrink the buffer under More, and turnaround grows.',
    params: { pattern: 'stream', streams: 4, addressMap: 'xor', load: 0.8, writeShare: 0.4 },
    ticksPerSecond: 16,
    pictureTick: 640,
  },
];
