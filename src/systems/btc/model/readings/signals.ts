// The chip's pins, its taps, and the table's control lines.
import type { Signal } from '../../../../engine/signals';
import { wireAt, type Chip } from '../../../../parts/btc/chip';
import { wordIndexAt } from '../../../../parts/btc/frame';
import { isWordLineOn } from '../../../../parts/btc/table-circuit';
import { BUS_BITS, BUSES, TABLE_WRITE, TAP_NAMES, TAPS } from '../../../../parts/btc/taps';
import {
  during,
  PATH_STAGES,
  READ_PULSES,
  STARTS,
  TABLE_PULSES,
  WRITE_PULSES,
  type Pulse,
} from '../../../../parts/btc/timing';
import type { BenchState } from '../bench';
import { btcMetrics } from './metrics';

type Wire = Signal<BenchState>;

const FEATURED = ['pt', 'ud', 'dd', 'perr'];

function bit(name: string, thing: string, definition: string, read: (chip: Chip) => boolean): Wire {
  return { name, thing, definition, kind: 'bit', read: ({ chip }) => Number(read(chip)) };
}

function bus(name: string, thing: string, bits: number, definition: string, read: (chip: Chip) => number): Wire {
  return { name, thing, definition, kind: 'bus', bits, radix: 'hex', read: ({ chip }) => read(chip) };
}

function tablePulse(name: string, definition: string, onWrite?: Pulse, onRead?: Pulse): Wire {
  return bit(name, 'table', definition, ({ table }) => {
    const pulse = table.isWriting ? onWrite : onRead;
    return pulse !== undefined && during(table.counter, pulse);
  });
}

function packetOn(pins: string, thing: string, place: number): Wire {
  return {
    name: `${pins}Packet`,
    thing,
    definition: `The number of the packet on ${pins}, or 0 between packets.`,
    kind: 'bus',
    bits: 16,
    radix: 'decimal',
    identifies: true,
    read: ({ packets, now }) => packets.find((packet) => wordIndexAt(packet, now, place) !== undefined)?.id ?? 0,
  };
}

const { latchAddress, prechargeDecoder, precharge } = TABLE_PULSES;

const SIGNALS: readonly Wire[] = [
  bit('pt', 'timing', 'Packet time: one cycle high at the start of a packet cycle.', ({ pins }) => pins.pt),
  bus('ud', 'inc', 9, 'Upstream data, with odd parity in bit 8.', ({ pins }) => pins.ud),
  bus('dd', 'outc', 9, 'Downstream data, with odd parity in bit 8.', ({ dd }) => dd),
  bit('perr', 'perr', 'Parity error. It stays high until a reset.', ({ perr }) => perr !== null),
  bit('srst', 'perr', 'Soft reset, which clears perr.', ({ pins }) => pins.srst),
  bit('hrst', 'perr', 'Hard reset, which clears perr and stops every counter.', ({ pins }) => pins.hrst),
  packetOn('ud', 'inc', 0),
  packetOn('dd', 'outc', PATH_STAGES),
  {
    ...bus('counter', 'timing', 7, 'The control counter. It waits at 86.', ({ control }) => control.time),
    radix: 'decimal',
  },
  ...Object.entries(STARTS).map(([block, time]) =>
    bit(`${block}Start`, 'timing', `The start pulse at counter ${time}.`, ({ control }) => control.time === time),
  ),
  bit('tableWrite', 'table', 'The write line to the table.', (chip) => (wireAt(chip, 'B0') & TABLE_WRITE) !== 0),
  {
    ...bus('tableAddress', 'table', 6, 'The address in the table’s latch.', ({ table }) => table.address),
    radix: 'decimal',
  },
  tablePulse('addressLatch', 'The address is latched.', latchAddress, latchAddress),
  tablePulse('decoderPrecharge', 'The address decoder is precharged.', prechargeDecoder, prechargeDecoder),
  tablePulse('discharge', 'The bit lines are discharged for a write.', WRITE_PULSES.discharge),
  tablePulse('dataLatch', 'The four words written or read are latched.', WRITE_PULSES.latch, READ_PULSES.latch),
  tablePulse('driveColumns', 'The column drivers put the data on the bit lines.', WRITE_PULSES.driveColumns),
  bit('wordLine', 'table', 'The word line of the addressed entry.', ({ table }) => isWordLineOn(table)),
  tablePulse('precharge', 'The bit lines are precharged for the next read.', precharge, precharge),
  ...TAP_NAMES.map((tap) =>
    bus(`tap${tap}`, `tap/${tap}`, BUS_BITS, `Downstream of tap ${tap}: ${TAPS[tap].carries}.`, (chip) =>
      wireAt(chip, tap),
    ),
  ),
  ...BUSES.map((name) =>
    bus(`tb${name}`, 'timing', BUS_BITS, `The pins of test bus ${name}, which show the tap that it selects.`, (chip) =>
      wireAt(chip, chip.buses[name].tap),
    ),
  ),
  { name: 'packetsOut', definition: btcMetrics.packetsOut.definition, unit: 'packets', read: ({ tally }) => tally.out },
];

export const btcSignals: readonly Wire[] = SIGNALS.map((signal) => ({
  ...signal,
  featured: FEATURED.includes(signal.name),
}));
