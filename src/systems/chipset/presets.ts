import type { Preset } from '../../engine/contract';

const PINS = ['linkClk', 'out.channel', 'out.data', 'out.credit'];
const HANDSHAKE = ['fpgaClk', 'app_en', 'app_rdy', 'app_wdf_wren', 'app_rd_data_valid'];

export const chipsetPresets: readonly Preset[] = [
  {
    id: 'three-networks',
    title: 'How do three networks share 74 pins?',
    summary:
      'Each 64-bit flit crosses in two halves, and the chooser picks a network afresh for every flit, so packets interleave. ' +
      'Each network has its own FIFOs and credits. Change the data pins and watch the flits split differently.',
    params: { load: 3, messageLoad: 3, duration: 10 },
    actions: [1, 2, 3].map((network) => ({ time: 0, type: 'message', network, flits: 6 })),
    waves: PINS,
    ticksPerSecond: 8,
    pictureTick: 100,
  },
  {
    id: 'one-load',
    title: 'What happens to one store and one load?',
    summary:
      'A store writes a line, and a load reads it back. Follow the load through the bridge, the router and the translator’s ring to the controller’s handshake, and open its header to see the bits.',
    params: { load: 0 },
    actions: [
      { time: 0, type: 'store', address: '0x1240', x: 2, y: 3, tag: 4 },
      { time: 0, type: 'load', address: '0x1240', x: 2, y: 3, tag: 5 },
    ],
    closeUp: 'request/2',
    waves: HANDSHAKE,
    waveTicks: 160,
    ticksPerSecond: 15,
    pictureTick: 118,
  },
  {
    id: 'stalled-controller',
    title: 'What if the controller stalls?',
    summary:
      'app_rdy is held low for the first 4 µs. The ring fills, the parser stalls, the receive FIFO fills until the chip is out of credits, and the chip stops. ' +
      'Nothing is lost: when app_rdy rises, it all drains.',
    params: { load: 20, storeShare: 0.6, tags: 128, controllerStalled: true, duration: 8 },
    actions: [
      { time: 4_000_000, type: 'set', key: 'controllerStalled', value: false },
      { time: 4_000_000, type: 'set', key: 'load', value: 0 },
    ],
    waves: ['app_en', 'app_rdy', 'parser', 'out.inFlight2'],
    waveTicks: 3400,
    ticksPerSecond: 120,
    pictureTick: 2300,
  },
  {
    id: 'lost-credits',
    title: 'What does a lost credit cost?',
    summary:
      'One credit in twenty vanishes on its way from the chip. Nothing replaces it, so the replies’ window shrinks. After the seventh, that network stops for good.',
    params: { load: 8, creditLoss: 0.05, duration: 5 },
    waves: ['in.channel', 'in.credit', 'in.inFlight3'],
    waveTicks: 600,
    ticksPerSecond: 60,
    pictureTick: 1160,
  },
  {
    id: 'too-many-credits',
    title: 'What if the limit is above the FIFO’s depth?',
    summary:
      'The board may have 16 flits in flight, but the chip’s FIFO holds 8, and the chip is slow to read. ' +
      'Nothing guards the write, so flits are dropped, and the packets after them are cut in the wrong places.',
    params: { load: 8, storeShare: 0, creditsToChip: 16, chipReadiness: 0.1, duration: 3 },
    waves: ['in.channel', 'in.credit', 'in.inFlight3'],
    waveTicks: 300,
    ticksPerSecond: 40,
    pictureTick: 480,
  },
  {
    id: 'wrong-length',
    title: 'What does one wrong length do?',
    summary:
      'One bit flips in the length of the third request. No wire marks the end of a packet, so the parser loses step, takes data for headers, and answers requests that nobody made.',
    params: { load: 8, storeShare: 0.5, wrongLength: 3, duration: 3 },
    waves: ['fpgaClk', 'parser', 'app_en'],
    waveTicks: 200,
    ticksPerSecond: 40,
    pictureTick: 338,
  },
];
