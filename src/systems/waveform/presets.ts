import type { Preset } from '../../engine/contract';

export const waveformPresets: readonly Preset[] = [
  {
    id: 'wrong-turn',
    title: 'Why did my Verilog hang?',
    summary:
      'One router in this dump of a mesh makes a wrong turn. Four packets lock in the middle while the rest flow on.',
    params: { example: 'wrong-turn' },
    ticksPerSecond: 16,
    pictureTick: 200,
  },
  {
    id: 'stopped-sink',
    title: 'Which block stopped first?',
    summary:
      'One sink drops its ready for good. The stall spreads back link by link, and traps packets bound elsewhere.',
    params: { example: 'stopped-sink' },
    ticksPerSecond: 16,
    pictureTick: 200,
  },
  {
    id: 'healthy',
    title: 'Is it hung, or only slow?',
    summary: 'The middle sink is busy for 120 cycles and the mesh backs up. Then it drains, so this is no hang.',
    params: { example: 'healthy' },
    ticksPerSecond: 16,
    pictureTick: 175,
  },
  {
    id: 'unfinished-packet',
    title: 'Why is an idle link blocking others?',
    summary: 'A source stops in the middle of a packet. Its links carry nothing, but stay reserved for the tail.',
    params: { example: 'unfinished-packet' },
    ticksPerSecond: 16,
    pictureTick: 200,
  },
  {
    id: 'lost-credits',
    title: 'Where did the credits go?',
    summary: 'A bridge between two routers loses a credit with each packet. It slows down, and then stops.',
    params: { example: 'lost-credits' },
    ticksPerSecond: 16,
    pictureTick: 200,
  },
];
