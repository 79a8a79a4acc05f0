// Node 0's signals have the bare names of the listings, such as `app_en`. The others start with `node1.` or `link0.`.
import type { ThingId } from '../../../../engine/sentence';
import type { Signal, SignalInfo, SignalSource } from '../../../../engine/signals';
import { dramSignals } from '../../../memory/dram/readings/signals';
import { pieceOnPins, type Way } from '../../bridge/way';
import { fifoSignals } from '../../fifo/readings/signals';
import { appResponseOf, inFlight } from '../../memory-interface/controller';
import type { AppRequest, AppResponse } from '../../memory-interface/wires';
import { NETWORKS } from '../../packets/format';
import { NO_FLIT } from '../../packets/ledger';
import { networkIdentity } from '../../packets/names';
import { appRequestOf, PARSER_STATES, POINTERS, slotAt } from '../../translator/translator';
import { fifoIn, type Boards } from '../boards';
import { CLOCKS, rises } from '../clocks';
import { findFifo, type BoardsSpec } from '../spec';
import { answeredIn, loadsOf } from './metrics';

type Read<Source> = (source: Source) => number | boolean;

const BIT = { kind: 'bit' } as const;
const WIDEST_SIGNAL = 32;

function signal(name: string, definition: string, read: Read<Boards>, info: Partial<SignalInfo> = {}): Signal<Boards> {
  return { name, definition, ...info, read: (state) => Number(read(state)) };
}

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
  const of = (word: string, definition: string, read: Read<Way>, info?: Partial<SignalInfo>): Signal<Boards> =>
    signal(`${path.at(-1)}.${word}`, definition, ({ ways }) => read(ways[index]), info);
  const digits = ({ ways, ledger }: Boards): string => pieceOnPins(spec.ways[index], ways[index], ledger);
  const data = (word: string, definition: string, start: number, end?: number): Signal<Boards> =>
    signal(`${path.at(-1)}.${word}`, definition, (state) => parseInt(digits(state).slice(start, end) || '0', 16), {
      kind: 'bus',
      bits: Math.min(dataPins, WIDEST_SIGNAL),
    });
  const isSplit = dataPins > WIDEST_SIGNAL;
  return placed(`${path[0]}.`, name.thing, [
    of('channel', 'The network that has the data pins.', ({ pins }) => (pins.flit === NO_FLIT ? 0 : pins.network + 1), {
      kind: 'bus',
      bits: 2,
      states: ['idle', '1', '2', '3'],
      featured: true,
    }),
    of('piece', 'Which piece of its flit is on the pins. The lowest is 0.', ({ pins }) => pins.piece),
    data('data', isSplit ? 'The low 32 data pins.' : 'The data pins.', -WIDEST_SIGNAL / 4),
    ...(isSplit ? [data('dataHigh', 'The high 32 data pins.', 0, WIDEST_SIGNAL / 4)] : []),
    of('credit', 'The credit pins, network 1 lowest.', ({ creditPins }) => creditPins, { kind: 'bus', bits: 3 }),
    ...NETWORKS.flatMap((network) => {
      const info = { unit: 'flits', identity: networkIdentity(network) };
      const [number, lane] = [network + 1, (way: Way) => way.lanes[network]];
      return [
        of(`inFlight${number}`, `Flits of network ${number} that await a credit.`, (way) => lane(way).inFlight, info),
        of(`sent${number}`, `Flits of network ${number} sent so far.`, (way) => lane(way).sent, info),
      ];
    }),
  ]);
}

function handshakeSignals(node: number): Signal<Boards>[] {
  const asked = (name: string, definition: string, read: Read<AppRequest>, info: Partial<SignalInfo>): Signal<Boards> =>
    signal(name, definition, ({ boards }) => read(appRequestOf(boards[node].translator)), { identity: 1, ...info });
  const told = (name: string, definition: string, read: Read<AppResponse>, featured = false): Signal<Boards> =>
    signal(name, definition, ({ boards }) => read(appResponseOf(boards[node].controller)), {
      ...BIT,
      identity: 2,
      featured,
    });
  return [
    asked('app_en', 'A command is offered.', (app) => app.isEnabled, { ...BIT, featured: true }),
    told('app_rdy', 'The controller takes the command that is offered.', (app) => app.isReady, true),
    asked('app_cmd', '000 writes, and 001 reads.', (app) => !app.isWrite, { kind: 'bus', bits: 3 }),
    asked('app_addr', 'The line, while app_en is high.', (app) => app.line, { kind: 'bus', bits: 23 }),
    asked('app_wdf_wren', 'A beat of write data is offered.', (app) => !!app.writeBeat, { ...BIT, featured: true }),
    asked('app_wdf_end', 'It is the second beat of its line.', (app) => app.isWriteEnd, BIT),
    told('app_wdf_rdy', 'The write data FIFO has room.', (app) => app.isWriteReady),
    told('app_rd_data_valid', 'A beat of read data is given. It cannot be stalled.', (app) => !!app.readBeat, true),
    told('app_rd_data_end', 'It is the second beat of its line.', (app) => app.isReadEnd),
    signal('commands', 'Commands that the controller holds.', ({ boards }) => inFlight(boards[node].controller)),
  ];
}

function translatorSignals(node: number): Signal<Boards>[] {
  return [
    signal(
      'parser',
      'The flit that the parser expects.',
      ({ boards }) => PARSER_STATES.indexOf(boards[node].translator.parser),
      {
        kind: 'bus',
        bits: 3,
        states: PARSER_STATES,
      },
    ),
    signal('entriesUsed', 'Entries of the ring that are not INACTIVE.', ({ boards }) => {
      return boards[node].translator.entries.filter(({ state }) => state !== 'INACTIVE').length;
    }),
    signal(
      'flit_out_val',
      'A flit of a reply is offered.',
      ({ boards }) => boards[node].translator.replyFlit !== NO_FLIT,
      BIT,
    ),
    ...POINTERS.map((pointer) =>
      signal(
        `${pointer}Pointer`,
        'The entry that it points to.',
        ({ boards }) => slotAt(boards[node].translator, pointer),
        {
          kind: 'bus',
          bits: 5,
          radix: 'decimal',
        },
      ),
    ),
  ];
}

export function boardSignals(spec: BoardsSpec): Required<SignalSource<Boards>> {
  const clocks = CLOCKS.map((clock) => ({
    ...signal(`${clock}Clk`, `The ${clock} clock.`, ({ ledger }) => rises(spec.periods[clock], ledger.now), {
      kind: 'clock',
    }),
    period: () => spec.periods[clock],
  }));
  const ofBoards = spec.boards.flatMap(({ translator, controller }, node) => [
    ...placed(`node${node}.`, controller.name.thing, handshakeSignals(node)),
    ...placed(`node${node}.`, translator.name.thing, translatorSignals(node)),
    ...dramSignals<Boards>(controller.dram, ({ boards }) => boards[node].controller.dram).map((each) => ({
      ...each,
      featured: false,
    })),
  ]);
  const totals = [
    signal('inFlight', 'Requests under way.', ({ ledger }) => ledger.travelling),
    signal('answered', 'Loads and stores answered so far.', ({ ledger }) => answeredIn(ledger)),
    signal('loads', 'Loads answered so far.', ({ ledger }) => loadsOf(ledger).count),
    signal('loadTime', 'Their latencies, summed.', ({ ledger }) => loadsOf(ledger).picoseconds / 1000, {
      unit: 'ns',
      fractional: true,
    }),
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
