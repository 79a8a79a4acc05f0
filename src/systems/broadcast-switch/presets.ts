import type { Preset } from '../../engine/contract';
import type { Action } from '../../engine/scenario/scenario';

const QUIET = { load: 0, channelLoad: 0 };
const FIVE_PORTS = { ...QUIET, channels: '5: 3 > 1 4 9 12 14' };

function broadcasts(channel: number, ...times: number[]): Action[] {
  return times.map((time) => ({ time, type: 'broadcast', channel }));
}

export const switchPresets: readonly Preset[] = [
  {
    id: 'one-to-many',
    title: 'How does one packet reach five ports?',
    summary:
      'The copy network makes five copies, knowing only the count. Each BTC gives its copy a port. The next packet meets other BTCs, and reaches the same ports.',
    params: FIVE_PORTS,
    actions: broadcasts(5, 0, 13, 26),
    ticksPerSecond: 2,
    pictureTick: 10,
  },
  {
    id: 'set-up',
    title: 'How is a channel set up?',
    summary:
      'The connection processor works out which copy each BTC would get, and sends each a write packet. Then the channel opens, and its first packet goes.',
    params: { ...QUIET, channels: '' },
    actions: [{ time: 0, type: 'connect', channel: 6, source: 10, destinations: '2 3 5 7 8 11 13', packets: 1 }],
    ticksPerSecond: 4,
    pictureTick: 13,
  },
  {
    id: 'under-load',
    title: 'How do channels share it with other traffic?',
    summary:
      'Four channels and point-to-point packets compete for the same buffers. Copies wait, but none is lost or doubled. Click a channel to follow its packets.',
    params: { channels: '4: 1 > 2-7; 9: 12 > 3 8 15; 18: 6 > 1 9-15; 23: 14 > 4 5', channelLoad: 0.12, load: 0.25 },
    ticksPerSecond: 4,
    pictureTick: 60,
  },
  {
    id: 'hot-port',
    title: 'Can one busy port slow all the others?',
    summary:
      'A quarter of the packets go to port 12. Full buffers spread back from it, through the BTCs and the copy network, and hold up packets for every port.',
    params: { channels: '', channelLoad: 0, load: 0.4, hotShare: 0.25, duration: 300 },
    ticksPerSecond: 8,
    pictureTick: 200,
  },
  {
    id: 'stale-tables',
    title: 'What if the fanout changes, but not the tables?',
    summary:
      'The tables are for five copies, and the source asks for four, then seven. Other copies now reach each BTC, so ports get none or two. Reloading cures it.',
    params: FIVE_PORTS,
    actions: [
      { time: 0, type: 'fanout', channel: 5, fanout: 4 },
      ...broadcasts(5, 0),
      { time: 16, type: 'fanout', channel: 5, fanout: 7 },
      ...broadcasts(5, 16),
      { time: 32, type: 'connect', channel: 5, source: 3, destinations: '1 4 9 12 14', packets: 1 },
    ],
    ticksPerSecond: 4,
    pictureTick: 27,
  },
  {
    id: 'unwritten-table',
    title: 'Why does a fault come and go?',
    summary:
      'BTC 4 was never written. Only a copy that happens to pass it is lost, so some packets arrive whole and others do not.',
    params: { ...QUIET, channels: '2: 7 > 3 8 13', unwrittenBtc: '4' },
    actions: broadcasts(2, 0, 15, 30, 45, 60, 75, 90),
    ticksPerSecond: 4,
    pictureTick: 41,
  },
];
