import type { Preset } from '../../engine/contract';

const TOUR = { sequence: 'tour', start: 'loaded' };

export const btcPresets: readonly Preset[] = [
  {
    id: 'new-header',
    title: 'How does a packet get a new header?',
    summary:
      'The channel number selects a row of the table. While the packet waits in the delay line, that row is read, and then takes the header’s place.',
    params: TOUR,
    ticksPerSecond: 15,
    pictureTick: 29,
  },
  {
    id: 'six-packets',
    title: 'Does it pass the paper’s test?',
    summary:
      'A precharge cycle, two writes, a read, a broadcast and a point-to-point packet. Each comes in at 4 and leaves at 36. Click one to compare.',
    params: { sequence: 'six-packet' },
    waves: ['pt', 'ud', 'dd', 'perr', 'srst'],
    ticksPerSecond: 30,
    pictureTick: 383,
  },
  {
    id: 'table-timing',
    title: 'How is the table written and read?',
    summary:
      'Write x, write y, read y, read x, read y. A write drives the bit lines before its word line goes on; a read finds them precharged.',
    params: { sequence: 'table-test', start: 'loaded' },
    waves: ['addressLatch', 'discharge', 'driveColumns', 'wordLine', 'tapC0', 'precharge'],
    ticksPerSecond: 30,
    pictureTick: 113,
  },
  {
    id: 'flipped-bit',
    title: 'What does parity catch?',
    summary:
      'A bit of the BCN flips on its way in. perr rises, but the packet takes the wrong entry and leaves with good parity, so no later chip can tell.',
    params: TOUR,
    actions: [{ time: 1, type: 'flip', packet: 1, word: 2, bit: 0 }],
    waves: ['ud', 'dd', 'perr'],
    ticksPerSecond: 8,
    pictureTick: 42,
  },
  {
    id: 'fast-write',
    title: 'Why did the chips fail at 25 MHz?',
    summary:
      'At 25 MHz the first broadcast reads its entry well. Then a packet writes that entry, and what it stores is garbage.',
    params: { ...TOUR, clock: 25 },
    ticksPerSecond: 30,
    pictureTick: 300,
  },
  {
    id: 'driven-tap',
    title: 'How does a tester reach inside?',
    summary:
      'Test bus B drives the complement of the table’s address, so channel 5 selects entry 58, which was never written.',
    params: TOUR,
    actions: [
      { time: 0, type: 'tap', tap: 'B0', mode: 'invert' },
      { time: 60, type: 'tap', tap: 'B0', mode: 'watch' },
    ],
    waves: ['tbB', 'tableAddress', 'tbC', 'perr'],
    ticksPerSecond: 15,
    pictureTick: 28,
  },
];
