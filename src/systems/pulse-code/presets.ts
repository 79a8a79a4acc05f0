import type { Preset } from '../../engine/contract';

const pace = { ticksPerSecond: 6, pictureTick: 70 };
const maxTicks = 400;

export const pulsePresets: readonly Preset[] = [
  {
    id: 'hello',
    title: 'How do bits become pulses?',
    summary:
      'Each pair of bits sets the time to the next edge. Below, a count of high clocks less low ones is pulled back ' +
      'when it passes the threshold. Type your own message, or drag an edge that is still on the cable.',
    params: { threshold: 3, maxTicks },
    ...pace,
  },
  {
    id: 'no-fills',
    title: 'Why must the line be balanced?',
    summary:
      'The byte CC is long, short, long, short. With no fills the line is high four clocks in five, which a transformer cannot pass. Turn the fills on.',
    params: { source: 'hex', balanced: false, maxTicks },
    ...pace,
  },
  {
    id: 'fills',
    title: 'What does a fill do?',
    summary:
      'The same lopsided bytes. A fill is one clock that swaps high and low for all that follows, so the long pulses now pull the other way.',
    params: { source: 'hex', maxTicks },
    ...pace,
  },
  {
    id: 'moved-edge',
    title: 'How is an error noticed?',
    summary:
      'One edge arrives a clock late. Symbols are wrong at once, and the decoder’s count now differs from the encoder’s. It finds out when a fill fails to come; a reset then zeroes both counts.',
    params: { threshold: 2, maxTicks },
    actions: [{ time: 24, type: 'invert', from: 10 }],
    ...pace,
    pictureTick: 49,
  },
  {
    id: 'escapes',
    title: 'How do control signals get in?',
    summary:
      'A pulse of five clocks cannot be data, so it is an escape, and the next pulse is its code. It may cut into the middle of a byte.',
    params: { maxTicks },
    actions: [
      { time: 10, type: 'escape', code: 0 },
      { time: 34, type: 'escape', code: 1 },
    ],
    ...pace,
    pictureTick: 54,
  },
];
