import { choice, integer, text, type Param, type ValuesOf } from '../../../engine/params';
import { chanceParam, inGroup } from '../../../engine/shorthand';
import { recordOf } from '../../../lib/records';
import { PORTS } from '../../../parts/btc/packet';
import { clockParam } from '../../../parts/btc/params';
import { ENTRIES } from '../../../parts/btc/rule';
import { LINES } from './wiring';

function chance(label: string, help: string, value: number): Param<number> {
  return chanceParam({ label, help, default: value, live: true }, [0, 1, 0.01]);
}

const BTC_OPTIONS = { ...recordOf(LINES.map(String), (btc) => `BTC ${btc}`), none: 'None' };

export const switchParams = {
  channels: text({
    label: 'Channels',
    help: 'The broadcast channels at the start, each as number: source > destinations, as in "4: 1 > 2-7; 9: 12 > 3 8 15". Add others on the stage.',
    default: '5: 3 > 1 4 9 12 14',
  }),
  channelLoad: chance('Channel load', 'The chance that each channel’s source sends a packet in a packet cycle.', 0.1),
  load: chance(
    'Point-to-point load',
    'The chance that each link sends a point-to-point packet in a packet cycle.',
    0.1,
  ),
  bufferDepth: integer({
    label: 'Buffer depth',
    help: 'The packets that each input of a switch element can hold.',
    default: 2,
    min: 1,
    max: 8,
    stops: [1, 2, 4, 8],
    unit: 'packets',
  }),
  start: choice({
    label: 'The tables start',
    help: 'With blank tables, the connection processor first loads the channels, one after another.',
    options: { loaded: 'Loaded', blank: 'Blank' },
    default: 'loaded',
  }),
  ...inGroup('Traffic', {
    randomChannels: integer({
      label: 'Random channels',
      help: 'More channels, with the lowest free numbers, and with sources and destinations that the seed picks.',
      default: 0,
      min: 0,
      max: ENTRIES,
      unit: 'channels',
    }),
    fanout: integer({
      label: 'Their fanout',
      help: `The destinations of each random channel. The switch has ${PORTS} ports, and only a fanout of ${PORTS} takes in port 0.`,
      default: 4,
      min: 1,
      max: PORTS,
      unit: 'ports',
    }),
    hotShare: chance(
      'Share for the hot port',
      'The share of point-to-point packets that go to the hot port. The rest go to any link.',
      0,
    ),
    hotPort: integer({
      label: 'Hot port',
      help: 'The port that takes that share.',
      default: 12,
      min: 1,
      max: PORTS - 1,
    }),
    duration: integer({
      label: 'Sources send for',
      help: 'The run ends when all that was sent in this time has left. A packet cycle is 86 clock cycles.',
      default: 1000,
      min: 1,
      max: 10_000_000,
      unit: 'packet cycles',
    }),
    portQueue: integer({
      label: 'Queue at each port',
      help: 'The packets that can wait to enter the copy network. A source that finds the queue full is turned away.',
      default: 16,
      min: 1,
      max: 256,
      unit: 'packets',
    }),
  }),
  unwrittenBtc: choice<string>({
    label: 'Left unwritten',
    help: 'A BTC that the connection processor forgets whenever it loads a channel.',
    options: BTC_OPTIONS,
    default: 'none',
    live: true,
    group: 'Faults',
  }),
  clock: clockParam('Faults'),
};

export type SwitchParams = ValuesOf<typeof switchParams>;

export const LIVE_KEYS = ['channelLoad', 'load', 'hotShare', 'unwrittenBtc', 'clock'] as const;
export type Settings = { -readonly [Key in (typeof LIVE_KEYS)[number]]: SwitchParams[Key] };
