import type { Preset } from '../../engine/contract';

const pace = { ticksPerSecond: 4, pictureTick: 120 };

export const switchPresets: readonly Preset[] = [
  {
    id: 'head-of-line',
    title: 'Why does a wanted output stand idle?',
    summary:
      'Each packet shows its output. In the crossbar, one that waits holds up all behind it, even those whose ' +
      'outputs are idle: they are ringed. The register file meets the same packets, and lends any free slot to any ' +
      'input.',
    params: {},
    ...pace,
  },
  {
    id: 'saturation',
    title: 'How busy can the outputs be?',
    summary:
      'Every input always has another packet. All slots are then full in both designs, so they do equally well, and neither keeps its outputs busy. This is the set-up of Table 2-2.',
    params: { arrivals: 'saturated', ports: 8, duration: 300_000 },
    ...pace,
  },
  {
    id: 'mixed-sizes',
    title: 'What do a few long packets cost?',
    summary:
      'Two packets in three are short, and the others 25 times as long. While a long one leaves, the slots fill with packets for its output and the other outputs run dry.',
    params: { arrivals: 'saturated', lengths: 'bimodal' },
    ...pace,
  },
  {
    id: 'extra-registers',
    title: 'What do extra registers buy?',
    summary:
      'The register file has eight more slots, which all inputs share. It sees further into the queues and finds work for more outputs, though each further slot gains less.',
    params: { arrivals: 'saturated', lengths: 'exponential', extraRegisters: 8 },
    ...pace,
  },
];
