import type { ThingId } from '../../../../engine/sentence';
import type { Signal } from '../../../../engine/signals';
import { PORTS } from '../../../../parts/btc/packet';
import type { SwitchState } from '../state';
import { COLUMN, LINES, placeAt } from '../wiring';
import { copiesInside, switchMetrics } from './metrics';
import { readThing } from './names';

type Wire = Signal<SwitchState>;

function level(name: string, unit: string, definition: string, read: Wire['read'], featured = false): Wire {
  return { name, unit, definition, read, featured };
}

function perLine(name: string, definition: string, isHigh: (state: SwitchState, line: number) => boolean): Wire {
  const read: Wire['read'] = (state) => LINES.reduce((bits, line) => bits | (Number(isHigh(state, line)) << line), 0);
  return { name, definition, kind: 'bus', bits: PORTS, radix: 'hex', featured: true, read };
}

function isHolding(column: number): (state: SwitchState, line: number) => boolean {
  return ({ buffers }, line) => buffers[placeAt(column, line)].length > 0;
}

export const switchSignals: readonly Wire[] = [
  level('copiesInside', 'copies', switchMetrics.copiesInside.definition, copiesInside, true),
  level('copiesOut', 'copies', switchMetrics.copiesOut.definition, ({ tally }) => tally.delivered, true),
  perLine('btcsBusy', 'A bit for each BTC that holds a packet.', isHolding(COLUMN.btc)),
  perLine('portsOut', 'A bit for each port by which a copy leaves.', isHolding(COLUMN.out)),
  perLine('perr', 'A bit for each BTC whose perr is high.', ({ btcs }, line) => btcs[line].perr !== null),
  level('totalDelay', 'cycles', 'The delays of all copies that have left, added up.', ({ tally }) => tally.totalDelay),
  level(
    'waits',
    'in all',
    'Times that a packet at the head of an element’s buffer could not move.',
    ({ tally }) => tally.waits,
  ),
  level('packetsWrong', 'packets', switchMetrics.packetsWrong.definition, ({ tally }) => tally.wrong),
];

function packetAt(thing: ThingId, word: string, place: number): Wire {
  const definition = 'The number of the packet there, or 0.';
  const read: Wire['read'] = ({ buffers }) => buffers[place].at(0)?.packet ?? 0;
  return {
    name: `${thing}.${word}`,
    thing,
    definition,
    kind: 'bus',
    bits: 31,
    radix: 'decimal',
    identifies: true,
    read,
  };
}

function lengthAt(thing: ThingId, word: string, place: number): Wire {
  return {
    ...level(`${thing}.${word}`, 'packets', 'The packets that it holds.', ({ buffers }) => buffers[place].length),
    thing,
  };
}

export function signalsOf(path: ThingId): Wire[] {
  const thing = readThing(path);
  switch (thing?.kind) {
    case 'in': {
      const place = placeAt(COLUMN.in, thing.port);
      return [packetAt(path, 'packet', place), lengthAt(path, 'queued', place)];
    }
    case 'out':
      return [
        packetAt(path, 'packet', placeAt(COLUMN.out, thing.port)),
        {
          ...level(
            `${path}.received`,
            'copies',
            'Copies that have left by it.',
            ({ received }) => received[thing.port],
          ),
          thing: path,
        },
      ];
    case 'element':
      return ['upper', 'lower'].flatMap((side, input) => {
        const place = placeAt(thing.column, 2 * thing.row + input);
        return [packetAt(path, `${side}Packet`, place), lengthAt(path, `${side}Queued`, place)];
      });
    case 'btc': {
      if (thing.address !== undefined) return [];
      const read: Wire['read'] = ({ btcs }) => Number(btcs[thing.btc].perr !== null);
      return [
        packetAt(path, 'packet', placeAt(COLUMN.btc, thing.btc)),
        {
          name: `${path}.perr`,
          thing: path,
          definition: 'Parity error. It stays high until a reset.',
          kind: 'bit',
          read,
        },
      ];
    }
    default:
      return [];
  }
}
