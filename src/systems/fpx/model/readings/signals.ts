// Every wire of the board. Those whose names end in L are active low, and are given as they are on the wire.
import {
  bit,
  bus,
  decimalBus,
  featuring,
  idBus,
  level,
  signalsUnder,
  signalsWith,
  stateBus,
} from '../../../../engine/readouts';
import type { Signal } from '../../../../engine/signals';
import { NO_CELL } from '../ledger';
import { dataOn, IDLE, TCA_DEADLINE } from '../link';
import type { Control } from '../module';
import { bankName, BLOCKS, linkMention } from '../names';
import { controlOf, isAcknowledged } from '../reconfiguration';
import { accessOnBus, isGranted, SRAM_LATENCY } from '../sram';
import { ARBITER_STATES, PHASES, type FpxState, type LongWord, type SramWires } from '../state';
import {
  BANKS,
  LINK_NAMES,
  MODULES,
  PORTS,
  SRAM_CLIENTS,
  type LinkName,
  type ModuleName,
  type SramClient,
} from '../wiring';
import { cellsLost, fpxMetrics } from './metrics';

type Wire = Signal<FpxState>;
type Read<Value> = (state: FpxState) => Value;

const FEATURED = ['lcInSoc', 'lcInData', 'lcInTca', 'swOutSoc', 'swOutData', 'swOutTca'];
const ACCESSES = ['idle', 'R', 'W'];

function of(thing: string, signals: Wire[]): Wire[] {
  return featuring(FEATURED, signalsWith({ thing }, signals));
}

function accessKind(wires: Pick<SramWires, 'write' | 'meant'> | null): number {
  return wires?.write ? 2 : Number(wires?.meant ?? false);
}

function linkSignals(name: LinkName): Wire[] {
  const { thing, text } = linkMention(name);
  const word: Read<number> = ({ links }) => (links[name].word === IDLE ? NaN : links[name].word);
  const cell: Read<number> = ({ links }) => (links[name].cell === NO_CELL ? NaN : links[name].cell);
  const isDeadline: Read<boolean> = ({ links }) => links[name].word === TCA_DEADLINE;
  return of(thing, [
    bit(`${name}Soc`, `Start of cell on ${text}.`, ({ links }) => links[name].word === 0),
    bus(`${name}Data`, 32, `The data on ${text}, or 0 while it is idle.`, (state) => dataOn(state, state.links[name])),
    bit(`${name}Tca`, `High when the receiver on ${text} will take a whole cell.`, ({ links }) => links[name].tca),
    bit(`${name}Deadline`, 'No wire: it marks word 7, by which TCA must be valid for the next cell.', isDeadline),
    decimalBus(`${name}Word`, 4, 'No wire: which word of its cell is on the link.', word),
    idBus(`${name}Cell`, 32, 'No wire: the number of the cell on the link.', cell),
  ]);
}

function clientSignals(name: SramClient): Wire[] {
  const who = BLOCKS[name];
  const rw: Read<boolean> = (state) => !state[name].sram.pins.write;
  const access: Read<number> = (state) => accessKind(state[name].sram.inside);
  const readData: Read<number> = (state) => state[name].sram.readData;
  const insideAccess = `The access that the logic of ${who} makes, a cycle before its pins show it.`;
  return of(name, [
    bit(`${name}Req`, `The SRAM request of ${who}.`, (state) => state[name].sram.pins.request),
    bit(`${name}Gr`, `The SRAM grant to ${who}.`, ({ srams }) => srams.some((sram) => isGranted(sram, name))),
    bit(`${name}Rw`, `High for a read or no access, and low for a write, at the pins of ${who}.`, rw),
    bus(`${name}Addr`, 18, `The SRAM address at the pins of ${who}.`, (state) => state[name].sram.pins.address),
    bus(`${name}DOut`, 36, `The write data at the pins of ${who}.`, (state) => state[name].sram.pins.data),
    stateBus(`${name}InsideAccess`, ACCESSES, insideAccess, access),
    bus(`${name}InsideDIn`, 36, `The read data inside ${who}, a cycle after the SRAM interface shows it.`, readData),
  ]);
}

function moduleSignals(name: ModuleName): Wire[] {
  const who = BLOCKS[name];
  const control: Read<Control> = ({ reconfiguration }) => controlOf(reconfiguration, name);
  const request: Read<boolean> = (state) => state[name].buffer.pins.request;
  const handshake = of(name, [
    bit(`${name}EnableL`, `Low while ${who} may run.`, (state) => !control(state).enable),
    bit(`${name}ReadyL`, `Low when ${who} has flushed and may be overwritten.`, (state) => !state[name].ready),
    bit(`${name}ResetL`, `Low for one cycle, to reset ${who}.`, (state) => !control(state).reset),
  ]);
  const sdram = of('sdram', [
    bit(`${name}Request`, `One SDRAM request of ${who} for each cycle in which it is high.`, request),
    bit(`${name}Grant1`, `Gives ${who} the InfoBus for the next two cycles.`, (state) => state.sdram.grant1 === name),
    bit(`${name}Grant2`, `Gives ${who} the DataBus for its oldest operation.`, (state) => state.sdram.grant2 === name),
  ]);
  return [...handshake, ...sdram];
}

function sramSignals(bank: number): Wire[] {
  const name = `sram${bank}`;
  const readData: Read<number> = ({ srams }) => {
    const slot = srams[bank].pipeline[SRAM_LATENCY - 1];
    return slot?.meant && !slot.write ? slot.data : NaN;
  };
  const address: Read<number> = (state) => {
    const access = accessOnBus(state, bank);
    return access && accessKind(access) > 0 ? access.address : NaN;
  };
  const arbiter: Read<number> = ({ srams }) => ARBITER_STATES.indexOf(srams[bank].arbiter);
  const owner: Read<number> = ({ srams }) =>
    srams[bank].arbiter === 'IDLE' ? 0 : 1 + SRAM_CLIENTS.indexOf(srams[bank].owner);
  const kind: Read<number> = (state) => accessKind(accessOnBus(state, bank));
  const dIn: Read<number> = ({ srams }) => srams[bank].readData;
  return of(bankName(bank), [
    stateBus(`${name}State`, ARBITER_STATES, 'The state of the arbiter.', arbiter),
    stateBus(`${name}Owner`, ['none', ...SRAM_CLIENTS], 'The client that has the bus.', owner),
    stateBus(`${name}Access`, ACCESSES, 'The access on the bus: R for a read, W for a write.', kind),
    decimalBus(`${name}Addr`, 18, 'The address of that access.', address),
    bus(`${name}DIn`, 36, 'The data wires from the memory, which are never blank.', dIn),
    decimalBus(`${name}ReadData`, 36, 'The same, only in the cycles in which they answer a read.', readData),
  ]);
}

export function infoBusOf({ ingress, egress }: FpxState): number | null {
  return ingress.buffer.pins.info ?? egress.buffer.pins.info;
}

export function dataBusOf({ ingress, egress, sdram }: FpxState): LongWord | null {
  return ingress.buffer.pins.data ?? egress.buffer.pins.data ?? sdram.readData;
}

const reconfigurationSignals: Signal<FpxState['reconfiguration']>[] = [
  bit('reconfigReqL', 'Low from the NID’s request until it has written the design.', ({ request }) => !request),
  bit('reconfigId', 'The module’s number, in three cycles, top bit first.', ({ idWire }) => idWire === 1),
  bit('reconfigAckL', 'Low while the module may be overwritten.', (control) => !isAcknowledged(control)),
  stateBus('reconfigState', PHASES, 'The state of reconfiguration control.', ({ phase }) => PHASES.indexOf(phase)),
];

const infoBus: Read<number> = (state) => infoBusOf(state) ?? NaN;
const isViolating: Read<boolean> = ({ monitor, now }) => monitor.violations.at(-1)?.time === now;

export const fpxSignals: readonly Wire[] = [
  ...LINK_NAMES.flatMap(linkSignals),
  ...SRAM_CLIENTS.flatMap(clientSignals),
  ...BANKS.flatMap(sramSignals),
  ...MODULES.flatMap(moduleSignals),
  ...of('sdram', [
    bus('infoBus', 23, 'An SDRAM address, then the operation in bit 8 with the burst length.', infoBus),
    bus('dataBusHigh', 32, 'Bits 63:32 of the SDRAM’s DataBus.', (state) => dataBusOf(state)?.[0] ?? NaN),
    bus('dataBusLow', 32, 'Bits 31:0 of the SDRAM’s DataBus.', (state) => dataBusOf(state)?.[1] ?? NaN),
  ]),
  ...of(
    'reconfiguration',
    signalsUnder('', reconfigurationSignals, ({ reconfiguration }) => reconfiguration),
  ),
  ...PORTS.flatMap((port) =>
    of(`nid/${port}`, [
      level(`${port}Queue`, 'cells', `Cells in ${BLOCKS[`nid/${port}`]}.`, ({ nid }) => nid.queues[port].length),
    ]),
  ),
  ...of('monitor', [
    bit('violation', 'High in a cycle in which a rule is broken.', isViolating),
    level('cellsLost', 'cells', fpxMetrics.cellsLost.definition, cellsLost),
  ]),
  level('cellsInside', 'cells', fpxMetrics.cellsInside.definition, ({ ledger }) => ledger.inside),
  level('cellsOut', 'cells', fpxMetrics.cellsOut.definition, ({ ledger }) => ledger.fates.left),
];
