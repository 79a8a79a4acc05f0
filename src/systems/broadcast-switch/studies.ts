import type { Figure, ReadyStudy } from '../../engine/study';
import { PACKET_WORDS, PORTS } from '../../parts/btc/packet';
import { readConnections } from './model/connections';
import type { SwitchParams } from './model/params';
import { CROSSING, LINKS, NETWORKS, PROCESSOR, STAGES } from './model/wiring';

const BITS_IN_WORD = 9;

export const figures: Readonly<Record<string, Figure>> = {
  offered: {
    label: 'Offered',
    unit: 'per link',
    definition:
      'The copies that the sources ask for in a packet cycle, for each link, up to the 1 that a link can carry.',
    bounds: 'throughput',
    of({ scenario }) {
      const { channels, randomChannels, fanout, channelLoad, load } = scenario.params as SwitchParams;
      const typed = readConnections(channels, 'channels').flatMap(({ destinations }) => destinations);
      const copies = typed.filter((port) => port !== PROCESSOR).length + randomChannels * Math.min(fanout, LINKS);
      return Math.min(1, load + (channelLoad * copies) / LINKS);
    },
  },
  emptyDelay: {
    label: 'Delay when empty',
    unit: 'cycles',
    definition: 'A packet cycle to enter, one for each stage, and one for the BTC.',
    bounds: 'delay',
    of: () => CROSSING,
  },
  bufferBits: {
    label: 'Buffer bits',
    unit: 'bits',
    definition: 'The packet buffers of all switch elements.',
    cost: true,
    of: ({ scenario }) =>
      NETWORKS.length * STAGES * PORTS * (scenario.params as SwitchParams).bufferDepth * PACKET_WORDS * BITS_IN_WORD,
  },
};

const POINT_TO_POINT = { channels: '', channelLoad: 0, duration: 400 };

export const studies: readonly ReadyStudy[] = [
  {
    id: 'load-and-buffers',
    title: 'How much can it carry, and do deeper buffers help?',
    summary:
      'Packets collide inside a banyan even when their ports differ, so throughput levels off well below 1. Each doubling of the buffers gains less.',
    params: POINT_TO_POINT,
    vary: { load: '0.1:0.9:0.1', bufferDepth: [1, 2, 4, 8] },
    plot: { metrics: ['throughput', 'delay', 'blocking'] },
  },
  {
    id: 'fanout-and-load',
    title: 'What does a larger fanout cost?',
    summary:
      'Eight channels with random destinations. Throughput follows the copies asked for until the busiest port is full. A larger fanout gets there sooner, but loads the ports more evenly.',
    params: { channels: '', load: 0, randomChannels: 8, duration: 400 },
    vary: { channelLoad: '0.05:0.5:0.05', fanout: [2, 4, 8, 15] },
    seeds: 3,
    plot: { metrics: ['throughput', 'delay'] },
  },
  {
    id: 'hot-share',
    title: 'How little hot traffic does it take to choke it?',
    summary:
      'Once the hot port is asked for more than one packet in a cycle, its queue fills the switch, whatever the buffers.',
    params: { ...POINT_TO_POINT, load: 0.5, duration: 800 },
    vary: { hotShare: '0:0.3:0.05', bufferDepth: [2, 8] },
    plot: { metrics: ['throughput', 'delay'] },
  },
];
