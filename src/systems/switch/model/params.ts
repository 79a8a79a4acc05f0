import type { Tailoring } from '../../../engine/contract';
import { choice, flag, integer, real, type ValuesOf } from '../../../engine/params';
import { chanceParam, unusedKeys } from '../../../engine/shorthand';

/** The model's own time is continuous, in mean packet times. A tick only looks at it. */
export const TICKS_PER_PACKET = 4;

export const LONGEST_RUN = 100_000_000;

export const switchParams = {
  ports: integer({
    label: 'Ports',
    help: 'Inputs, and as many outputs.',
    default: 4,
    min: 1,
    max: 64,
    stops: [2, 4, 8, 16],
  }),
  arrivals: choice({
    label: 'Arrivals',
    help: 'At random times, or with no end: an input then always has another packet.',
    default: 'poisson',
    options: { poisson: 'At random times', saturated: 'Always one more' },
  }),
  load: real({
    label: 'Load',
    help: 'Packets offered to each input in a mean packet time.',
    default: 0.7,
    min: 0.001,
    max: 1,
    slider: [0.05, 1, 0.01],
  }),
  lengths: choice({
    label: 'Packet lengths',
    help: 'Their distribution. The mean is one packet time in each case.',
    default: 'fixed',
    options: { fixed: 'Fixed', exponential: 'Exponential', bimodal: 'Short and long' },
  }),
  shortShare: chanceParam(
    { label: 'Short packets', help: 'The share of all packets that are short.', default: 0.65 },
    [0, 1, 0.01],
  ),
  sizeRatio: real({
    label: 'Long to short',
    help: 'How many times as long a long packet is.',
    default: 25,
    min: 1,
    max: 1000,
    slider: [1, 100, 1],
  }),
  extraRegisters: integer({
    label: 'Extra registers',
    help: 'Slots that the register file has beyond one for each input.',
    default: 0,
    min: 0,
    max: 256,
    slider: [0, 24, 1],
  }),
  clocked: flag({
    label: 'Clocked inputs',
    help: 'Packets arrive only on the edges of a clock whose period is the mean packet time.',
    default: false,
  }),
  stage: integer({
    label: 'Staged packets',
    help: 'Packets that an input can hand over between one clock edge and the next.',
    default: 1,
    min: 0,
    max: 16,
    stops: [0, 1, 2, 4],
    group: 'Slots',
  }),
  release: choice({
    label: 'A slot is freed',
    help: 'In the thesis each output holds the packet that it sends. Textbooks keep the packet in its slot, and get 58.6% in a large switch.',
    default: 'start',
    options: { start: 'As its packet starts to leave', end: 'When its packet has left' },
    group: 'Slots',
  }),
  duration: integer({
    label: 'Run length',
    help: 'The run ends after this long.',
    unit: 'packet times',
    default: 20_000,
    min: 1,
    max: LONGEST_RUN,
    group: 'Run',
  }),
};

export type SwitchParams = ValuesOf<typeof switchParams>;

export function tailor({ arrivals, lengths, clocked }: SwitchParams): Tailoring {
  return unusedKeys(
    arrivals === 'saturated' && ['load'],
    lengths !== 'bimodal' && ['shortShare', 'sizeRatio'],
    !clocked && ['stage'],
  );
}
