// The chip's pins, its taps, and the table's control lines.
import { bit, bus, decimalBus, featuring, idBus, level, signalsUnder, signalsWith } from '../../../../engine/readouts';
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

function tablePulse(name: string, definition: string, onWrite?: Pulse, onRead?: Pulse): Signal<Chip> {
  return bit(name, definition, ({ table }) => {
    const pulse = table.isWriting ? onWrite : onRead;
    return pulse !== undefined && during(table.counter, pulse);
  });
}

function packetOn(pins: string, thing: string, place: number): Wire {
  const read: Wire['read'] = ({ packets, now }) =>
    packets.find((packet) => wordIndexAt(packet, now, place) !== undefined)?.id ?? 0;
  return { ...idBus(`${pins}Packet`, 16, `The number of the packet on ${pins}, or 0 between packets.`, read), thing };
}

function on(thing: string, signals: Signal<Chip>[]): Wire[] {
  return signalsUnder('', signalsWith({ thing }, signals), ({ chip }) => chip);
}

const { latchAddress, prechargeDecoder, precharge } = TABLE_PULSES;

export const btcSignals: readonly Wire[] = featuring<BenchState>(FEATURED, [
  ...on('timing', [bit('pt', 'Packet time: one cycle high at the start of a packet cycle.', ({ pins }) => pins.pt)]),
  ...on('inc', [bus('ud', 9, 'Upstream data, with odd parity in bit 8.', ({ pins }) => pins.ud)]),
  ...on('outc', [bus('dd', 9, 'Downstream data, with odd parity in bit 8.', ({ dd }) => dd)]),
  ...on('perr', [
    bit('perr', 'Parity error. It stays high until a reset.', ({ perr }) => perr !== null),
    bit('srst', 'Soft reset, which clears perr.', ({ pins }) => pins.srst),
    bit('hrst', 'Hard reset, which clears perr and stops every counter.', ({ pins }) => pins.hrst),
  ]),
  packetOn('ud', 'inc', 0),
  packetOn('dd', 'outc', PATH_STAGES),
  ...on('timing', [
    decimalBus('counter', 7, 'The control counter. It waits at 86.', ({ control }) => control.time),
    ...Object.entries(STARTS).map(([block, time]) =>
      bit<Chip>(`${block}Start`, `The start pulse at counter ${time}.`, ({ control }) => control.time === time),
    ),
  ]),
  ...on('table', [
    bit('tableWrite', 'The write line to the table.', (chip) => (wireAt(chip, 'B0') & TABLE_WRITE) !== 0),
    decimalBus('tableAddress', 6, 'The address in the table’s latch.', ({ table }) => table.address),
    tablePulse('addressLatch', 'The address is latched.', latchAddress, latchAddress),
    tablePulse('decoderPrecharge', 'The address decoder is precharged.', prechargeDecoder, prechargeDecoder),
    tablePulse('discharge', 'The bit lines are discharged for a write.', WRITE_PULSES.discharge),
    tablePulse('dataLatch', 'The four words written or read are latched.', WRITE_PULSES.latch, READ_PULSES.latch),
    tablePulse('driveColumns', 'The column drivers put the data on the bit lines.', WRITE_PULSES.driveColumns),
    bit('wordLine', 'The word line of the addressed entry.', ({ table }) => isWordLineOn(table)),
    tablePulse('precharge', 'The bit lines are precharged for the next read.', precharge, precharge),
  ]),
  ...TAP_NAMES.flatMap((tap) =>
    on(`tap/${tap}`, [
      bus(`tap${tap}`, BUS_BITS, `Downstream of tap ${tap}: ${TAPS[tap].carries}.`, (chip) => wireAt(chip, tap)),
    ]),
  ),
  ...BUSES.flatMap((name) => {
    const definition = `The pins of test bus ${name}, which show the tap that it selects.`;
    return on('timing', [bus(`tb${name}`, BUS_BITS, definition, (chip) => wireAt(chip, chip.buses[name].tap))]);
  }),
  level('packetsOut', 'packets', btcMetrics.packetsOut.definition, ({ tally }) => tally.out),
]);
