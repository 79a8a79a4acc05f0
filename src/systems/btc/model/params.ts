import type { InputInfo, Tailoring } from '../../../engine/contract';
import { choice, flag, integer, type ValuesOf } from '../../../engine/params';
import type { Scenario } from '../../../engine/scenario/scenario';
import { PACKET_LINES, PACKET_WORDS } from '../../../parts/btc/packet';
import { clockParam } from '../../../parts/btc/params';
import { PACKET_CYCLE } from '../../../parts/btc/timing';

export const btcParams = {
  sequence: choice({
    label: 'Packets',
    help: 'What the chip is sent, unless a file of packets is chosen. You can add your own at any time.',
    options: {
      'six-packet': 'The paper’s six packets',
      'table-test': 'The paper’s table test',
      tour: 'One of each kind',
      'every-code': 'Every RC and OP',
      random: 'Random',
      none: 'Only my own',
    },
    default: 'six-packet',
  }),
  start: choice({
    label: 'The chip starts',
    help: 'After power-up the table is blank, and the first packet cycle only precharges it. A loaded chip is precharged, and has entries 0 to 7.',
    options: { 'power-up': 'From power-up', loaded: 'With 8 entries' },
    default: 'power-up',
  }),
  period: integer({
    label: 'From pt to pt',
    help: `The specification asks for at least ${PACKET_CYCLE} cycles. A packet that comes sooner is marked invalid.`,
    default: PACKET_CYCLE,
    min: PACKET_WORDS,
    max: 1000,
    unit: 'cycles',
  }),
  clock: clockParam(),
  checkEveryRead: flag({
    label: 'Check every read',
    help: 'Every packet reads the table. With this, an entry with bad parity raises perr even if the packet has no use for it.',
    default: false,
    group: 'Parity',
  }),
  resetAfterPrecharge: flag({
    label: 'Reset after precharge',
    help: 'The precharge cycle raises perr. With this, srst is pulsed at counter 83 of that cycle, as in the paper’s test.',
    default: true,
    group: 'Parity',
  }),
  packetCount: integer({
    label: 'Random packets',
    help: 'How many packets the random sequence has.',
    default: 100,
    min: 1,
    max: PACKET_LINES.mostLines,
    unit: 'packets',
    group: 'Packets',
  }),
};

export type BtcParams = ValuesOf<typeof btcParams>;

export const btcInputs: Readonly<Record<string, InputInfo>> = {
  packets: {
    label: 'File of packets',
    help: 'A line of hex bytes for each packet. Missing bytes are 0, and parity is added.',
    group: 'Packets',
    after: 'packetCount',
  },
};

export function tailor({ sequence }: BtcParams, inputs: Scenario['inputs']): Tailoring {
  if ('packets' in inputs) return { sequence: false, packetCount: false };
  return sequence === 'random' ? {} : { packetCount: false };
}
