import { bit, bus, featuring, idBus, level, signalsOn } from '../../../../engine/readouts';
import type { ThingId } from '../../../../engine/sentence';
import type { Signal } from '../../../../engine/signals';
import { PORTS } from '../../../../parts/btc/packet';
import type { SwitchState } from '../state';
import { COLUMN, LINES, placeAt } from '../wiring';
import { copiesInside, switchMetrics } from './metrics';
import { readThing, type Thing } from './names';

type Wire = Signal<SwitchState>;

const FEATURED = ['copiesInside', 'copiesOut', 'btcsBusy', 'portsOut', 'perr'];
const WAITS = 'Times that a packet at the head of an element’s buffer could not move.';

function perLine(name: string, definition: string, isHigh: (state: SwitchState, line: number) => boolean): Wire {
  const read: Wire['read'] = (state) => LINES.reduce((bits, line) => bits | (Number(isHigh(state, line)) << line), 0);
  return bus(name, PORTS, definition, read);
}

function isHolding(column: number): (state: SwitchState, line: number) => boolean {
  return ({ buffers }, line) => buffers[placeAt(column, line)].length > 0;
}

export const switchSignals: readonly Wire[] = featuring(FEATURED, [
  level('copiesInside', 'copies', switchMetrics.copiesInside.definition, copiesInside),
  level('copiesOut', 'copies', switchMetrics.copiesOut.definition, ({ tally }) => tally.delivered),
  perLine('btcsBusy', 'A bit for each BTC that holds a packet.', isHolding(COLUMN.btc)),
  perLine('portsOut', 'A bit for each port by which a copy leaves.', isHolding(COLUMN.out)),
  perLine('perr', 'A bit for each BTC whose perr is high.', ({ btcs }, line) => btcs[line].perr !== null),
  level('totalDelay', 'cycles', 'The delays of all copies that have left, added up.', ({ tally }) => tally.totalDelay),
  level('waits', 'in all', WAITS, ({ tally }) => tally.waits),
  level('packetsWrong', 'packets', switchMetrics.packetsWrong.definition, ({ tally }) => tally.wrong),
]);

function packetAt(word: string, place: number): Wire {
  return idBus(word, 31, 'The number of the packet there, or 0.', ({ buffers }) => buffers[place].at(0)?.packet ?? 0);
}

function lengthAt(word: string, place: number): Wire {
  return level(word, 'packets', 'The packets that it holds.', ({ buffers }) => buffers[place].length);
}

function wiresOf(thing: Thing | undefined): Wire[] {
  switch (thing?.kind) {
    case 'in': {
      const place = placeAt(COLUMN.in, thing.port);
      return [packetAt('packet', place), lengthAt('queued', place)];
    }
    case 'out':
      return [
        packetAt('packet', placeAt(COLUMN.out, thing.port)),
        level('received', 'copies', 'Copies that have left by it.', ({ received }) => received[thing.port]),
      ];
    case 'element':
      return ['upper', 'lower'].flatMap((side, input) => {
        const place = placeAt(thing.column, 2 * thing.row + input);
        return [packetAt(`${side}Packet`, place), lengthAt(`${side}Queued`, place)];
      });
    case 'btc':
      if (thing.address !== undefined) return [];
      return [
        packetAt('packet', placeAt(COLUMN.btc, thing.btc)),
        bit('perr', 'Parity error. It stays high until a reset.', ({ btcs }) => btcs[thing.btc].perr !== null),
      ];
    default:
      return [];
  }
}

export function signalsOf(path: ThingId): Wire[] {
  return signalsOn(path, wiresOf(readThing(path)));
}
