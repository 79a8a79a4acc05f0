import { integer, real, type Param, type ValuesOf } from '../../../engine/params';
import { chanceParam, runLengthParam } from '../../../engine/shorthand';

function load(end: string): Param<number> {
  const help = `The chance in each cycle that the router at ${end} refills an empty send buffer.`;
  return chanceParam({ label: `Traffic from ${end}`, help, default: 0.5, live: true });
}

function drain(end: string): Param<number> {
  const help = `The chance in each cycle that the router at ${end} empties a receive buffer.`;
  return chanceParam({ label: `Draining at ${end}`, help, default: 1, live: true, group: 'Receivers' });
}

function noise(label: string, bit: string, most: number): Param<number> {
  const help = `The chance that ${bit} is flipped.`;
  return chanceParam({ label, help, default: 0, live: true }, [0, most, most / 20]);
}

export const channelParams = {
  loadA: load('A'),
  loadB: load('B'),
  wires: integer({ label: 'Wires', help: 'Bits in one symbol.', default: 8, min: 4, max: 8, stops: [4, 5, 6, 8] }),
  packetErrors: noise('Packet noise', 'a bit of a packet, or its parity,', 0.02),
  controlErrors: noise('Reply noise', 'a check, skip or blocked bit', 0.1),
  drainA: drain('A'),
  drainB: drain('B'),
  packetBits: integer({
    label: 'Packet size',
    help: 'It is rounded up to whole symbols on the wires.',
    unit: 'bits',
    default: 64,
    min: 16,
    max: 256,
    group: 'Channel',
  }),
  symbolTime: real({
    label: 'Symbol time',
    help: 'The length of a tick.',
    unit: 'ns',
    default: 40,
    min: 1,
    max: 1000,
    group: 'Channel',
  }),
  maxTicks: runLengthParam(2000, 'symbols'),
};

export type ChannelParams = ValuesOf<typeof channelParams>;
export const LIVE_KEYS = ['loadA', 'loadB', 'drainA', 'drainB', 'packetErrors', 'controlErrors'] as const;
