import type { Preset } from '../../engine/contract';

const pace = { ticksPerSecond: 60, pictureTick: 355 };
const oneWay = { loadB: 0, maxTicks: 2400 };

export const linkPresets: readonly Preset[] = [
  {
    id: 'double-buffering',
    title: 'Why two buffers?',
    summary:
      'The second packet leaves while the answer to the first is still on its way, so the cable never waits. Answers are short escapes that cut into the packets going the other way.',
    params: { loadB: 0.15, maxTicks: 2400 },
    ...pace,
  },
  {
    id: 'errors',
    title: 'How does the link recover?',
    summary:
      'A packet fails its checksum and is sent again, after its successor. Later the receiver loses synchronization: the sender resets the link and resends both buffers. Each packet arrives once.',
    params: oneWay,
    actions: [
      { time: 10, type: 'flip', end: 'b' },
      { time: 250, type: 'slip', end: 'b' },
    ],
    ...pace,
  },
  {
    id: 'cut-cable',
    title: 'What if an answer is lost?',
    summary:
      'The cable is cut for a moment, just as an acknowledgement crosses it. The sender cannot tell that from a lost packet, so it sends the packet again, and the other cluster gets it twice.',
    params: oneWay,
    actions: [
      { time: 120, type: 'cut' },
      { time: 160, type: 'mend' },
    ],
    ...pace,
  },
  {
    id: 'four-cables',
    title: 'Can four slow links serve one fast one?',
    summary:
      'The chip gives each packet to the first cable with an empty buffer, and the node’s channel runs flat out. The price is order: a repeated packet is overtaken on the other cables.',
    params: { links: 4, errorChance: 0.1, maxTicks: 2400 },
    ...pace,
  },
  {
    id: 'mirror',
    title: 'What does a new chip do?',
    summary:
      'Chip B has just powered up, so it is a mirror: A’s packets come back. Then a diagnostic packet connects it through. Select a chip to send one yourself.',
    params: { ...oneWay, configured: false },
    actions: [
      { time: 0, type: 'diagnostic', end: 'a', operation: 'connect' },
      { time: 420, type: 'diagnostic', end: 'b', operation: 'connect' },
    ],
    ...pace,
  },
];
