import type { Preset } from '../../engine/contract';

const pace = { ticksPerSecond: 10, pictureTick: 59 };
const busy = { loadA: 1, loadB: 1, maxTicks: 400 };

export const channelPresets: readonly Preset[] = [
  {
    id: 'taking-turns',
    title: 'Who sends next?',
    summary:
      'The direction flips after every packet, unless the receiver replies skip: it has nothing to send. A busy end ' +
      'thus gets the whole channel. Flip a bit or cut the wires, and watch both ends recover.',
    params: { loadA: 0.7, loadB: 0.2, maxTicks: 600 },
    ...pace,
  },
  {
    id: 'bit-error',
    title: 'How does the sender learn of an error?',
    summary:
      'A bit of the second packet flips. The receiver finds the parity wrong and says nothing. The sender sees no ' +
      'transition on the check wire, so both know, and both restart with the master sending.',
    params: busy,
    actions: [{ time: 11, type: 'flip' }],
    ...pace,
  },
  {
    id: 'out-of-step',
    title: 'What if both ends send at once?',
    summary:
      'One end slips, and then the other. Whether both send or both listen, each misses a transition, and one cycle later they agree again.',
    params: busy,
    actions: [
      { time: 5, type: 'slip', end: 'a' },
      { time: 35, type: 'slip', end: 'a' },
    ],
    ...pace,
  },
  {
    id: 'full-receiver',
    title: 'Can a full buffer stop the channel?',
    summary:
      'B’s buffer for virtual channel 0 is held full. That packet is refused each time it is tried, while channel 1 keeps moving in between.',
    params: { ...busy, loadB: 0 },
    actions: [{ time: 0, type: 'fill', end: 'b', channel: 0, cycles: 10 }],
    ...pace,
  },
  {
    id: 'beyond-parity',
    title: 'Which errors get through?',
    summary:
      'First a check bit flips: the sender repeats a packet that had arrived, and with no sequence numbers it is accepted twice. Then two bits of one packet flip, which parity cannot see.',
    params: { ...busy, loadB: 0 },
    actions: [
      { time: 11, type: 'flip-reply', bit: 'check' },
      { time: 61, type: 'flip', bits: 2 },
    ],
    ...pace,
    pictureTick: 72,
  },
];
