// Node 0's signals have the bare names of the listings, such as `app_en`. The others start with `node1.` or `link0.`.
import {
  bit,
  bus,
  decimalBus,
  featuring,
  level,
  signal,
  signalsOn,
  signalsUnder,
  signalsWith,
  stateBus,
} from '../../../../engine/readouts';
import type { ThingId } from '../../../../engine/sentence';
import type { Signal, SignalSource } from '../../../../engine/signals';
import { dramSignals } from '../../../memory/dram/readings/signals';
import { pieceOnPins, type Way } from '../../bridge/way';
import { fifoSignals } from '../../fifo/readings/signals';
import { appResponseOf, inFlight } from '../../memory-interface/controller';
import type { AppRequest, AppResponse } from '../../memory-interface/wires';
import { NETWORKS } from '../../packets/format';
import { NO_FLIT } from '../../packets/ledger';
import { networkIdentity } from '../../packets/names';
import { appRequestOf, PARSER_STATES, POINTERS, slotAt, type Translator } from '../../translator/translator';
import { fifoIn, type Boards } from '../boards';
import { CLOCKS, rises } from '../clocks';
import { findFifo, type BoardsSpec } from '../spec';
import { answeredIn, loadsOf } from './metrics';

const WIDEST_SIGNAL = 32;
const FEATURED_HANDSHAKE = ['app_en', 'app_rdy', 'app_wdf_wren', 'app_rd_data_valid'];

function placed(prefix: string, thing: ThingId, signals: Signal<Boards>[]): Signal<Boards>[] {
  const isFirst = prefix === 'node0.';
  return signals.map((each) => ({
    ...each,
    thing,
    name: isFirst ? each.name : prefix + each.name,
    featured: isFirst && each.featured,
  }));
}

function waySignals(spec: BoardsSpec, index: number): Signal<Boards>[] {
  const { name, dataPins } = spec.ways[index];
  const path = name.thing.split('/');
  const way = ({ ways }: Boards): Way => ways[index];
  const channel = (state: Boards): number => (way(state).pins.flit === NO_FLIT ? 0 : way(state).pins.network + 1);
  const digits = (state: Boards): string => pieceOnPins(spec.ways[index], way(state), state.ledger);
  const data = (word: string, definition: string, start: number, end?: number): Signal<Boards> =>
    bus(word, Math.min(dataPins, WIDEST_SIGNAL), definition, (state) =>
      parseInt(digits(state).slice(start, end) || '0', 16),
    );
  const isSplit = dataPins > WIDEST_SIGNAL;
  const lanes = NETWORKS.flatMap((network) => {
    const [number, lane] = [network + 1, (state: Boards) => way(state).lanes[network]];
    return signalsWith<Boards>({ unit: 'flits', identity: networkIdentity(network) }, [
      signal(`inFlight${number}`, `Flits of network ${number} that await a credit.`, (state) => lane(state).inFlight),
      signal(`sent${number}`, `Flits of network ${number} sent so far.`, (state) => lane(state).sent),
    ]);
  });
  const signals: Signal<Boards>[] = [
    { ...stateBus('channel', ['idle', '1', '2', '3'], 'The network that has the data pins.', channel), featured: true },
    signal('piece', 'Which piece of its flit is on the pins. The lowest is 0.', (state) => way(state).pins.piece),
    data('data', isSplit ? 'The low 32 data pins.' : 'The data pins.', -WIDEST_SIGNAL / 4),
    ...(isSplit ? [data('dataHigh', 'The high 32 data pins.', 0, WIDEST_SIGNAL / 4)] : []),
    bus('credit', 3, 'The credit pins, network 1 lowest.', (state) => way(state).creditPins),
    ...lanes,
  ];
  return placed(`${path[0]}.`, name.thing, signalsOn(path[path.length - 1], signals));
}

function handshakeSignals(node: number): Signal<Boards>[] {
  const asked = (wire: Signal<AppRequest>): Signal<Boards>[] =>
    signalsUnder('', [{ ...wire, identity: 1 }], ({ boards }) => appRequestOf(boards[node].translator));
  const told = (wire: Signal<AppResponse>): Signal<Boards>[] =>
    signalsUnder('', [{ ...wire, identity: 2 }], ({ boards }) => appResponseOf(boards[node].controller));
  return featuring<Boards>(FEATURED_HANDSHAKE, [
    ...asked(bit('app_en', 'A command is offered.', (app) => app.isEnabled)),
    ...told(bit('app_rdy', 'The controller takes the command that is offered.', (app) => app.isReady)),
    ...asked(bus('app_cmd', 3, '000 writes, and 001 reads.', (app) => Number(!app.isWrite))),
    ...asked(bus('app_addr', 23, 'The line, while app_en is high.', (app) => app.line)),
    ...asked(bit('app_wdf_wren', 'A beat of write data is offered.', (app) => !!app.writeBeat)),
    ...asked(bit('app_wdf_end', 'It is the second beat of its line.', (app) => app.isWriteEnd)),
    ...told(bit('app_wdf_rdy', 'The write data FIFO has room.', (app) => app.isWriteReady)),
    ...told(bit('app_rd_data_valid', 'A beat of read data is given. It cannot be stalled.', (app) => !!app.readBeat)),
    ...told(bit('app_rd_data_end', 'It is the second beat of its line.', (app) => app.isReadEnd)),
    signal('commands', 'Commands that the controller holds.', ({ boards }) => inFlight(boards[node].controller)),
  ]);
}

function translatorSignals(node: number): Signal<Boards>[] {
  const used = ({ entries }: Translator): number => entries.filter(({ state }) => state !== 'INACTIVE').length;
  const signals: Signal<Translator>[] = [
    stateBus('parser', PARSER_STATES, 'The flit that the parser expects.', ({ parser }) =>
      PARSER_STATES.indexOf(parser),
    ),
    signal('entriesUsed', 'Entries of the ring that are not INACTIVE.', used),
    bit('flit_out_val', 'A flit of a reply is offered.', ({ replyFlit }) => replyFlit !== NO_FLIT),
    ...POINTERS.map((pointer) =>
      decimalBus<Translator>(`${pointer}Pointer`, 5, 'The entry that it points to.', (ring) => slotAt(ring, pointer)),
    ),
  ];
  return signalsUnder('', signals, ({ boards }) => boards[node].translator);
}

export function boardSignals(spec: BoardsSpec): Required<Omit<SignalSource<Boards>, 'stored'>> {
  const clocks = CLOCKS.map((clock): Signal<Boards> => ({
    ...bit(`${clock}Clk`, `The ${clock} clock.`, ({ ledger }) => rises(spec.periods[clock], ledger.now)),
    kind: 'clock',
    period: () => spec.periods[clock],
  }));
  const dramOf = (node: number) => (state: Boards) => state.boards[node].controller.dram;
  const ofBoards = spec.boards.flatMap(({ translator, controller }, node) => [
    ...placed(`node${node}.`, controller.name.thing, handshakeSignals(node)),
    ...placed(`node${node}.`, translator.name.thing, translatorSignals(node)),
    ...featuring([], dramSignals(controller.dram, dramOf(node))),
  ]);
  const loadTime = ({ ledger }: Boards): number => loadsOf(ledger).picoseconds / 1000;
  const totals: Signal<Boards>[] = [
    signal('inFlight', 'Requests under way.', ({ ledger }) => ledger.travelling),
    signal('answered', 'Loads and stores answered so far.', ({ ledger }) => answeredIn(ledger)),
    signal('loads', 'Loads answered so far.', ({ ledger }) => loadsOf(ledger).count),
    { ...level('loadTime', 'ns', 'Their latencies, summed.', loadTime), fractional: true },
  ];
  return {
    timeUnit: 'ps',
    signals: [...clocks, ...spec.ways.flatMap((_, way) => waySignals(spec, way)), ...ofBoards, ...totals],
    signalsOf(thing) {
      const found = findFifo(spec, thing);
      const signals = found ? fifoSignals<Boards>(found.spec, (state) => fifoIn(state, found)) : [];
      return signals.filter((each) => thing === found?.name.thing || each.thing === thing);
    },
  };
}
