import type { Inspection, Section } from '../../../../engine/readout-types';
import { field, inspection, listOrNone, section } from '../../../../engine/readouts';
import { opening, plural, say, type Sentence, type ThingId } from '../../../../engine/sentence';
import { formatCount } from '../../../../lib/numbers';
import { hex } from '../../../../lib/tables/hex-lines';
import { fieldOf, hasGoodHec, HEADER, HEC, hecOf, payloadOf, printable, vciText } from '../cell';
import { cellsInSdram } from '../cell-buffer';
import { commandsOf, isOnControlChannel, MODULE_ID, OPCODE, SEQUENCE, SEQUENCE_WORD } from '../control-cell';
import { writeRoutes } from '../flow-table';
import { dataOn, IDLE } from '../link';
import {
  bankName,
  block,
  cellIdOf,
  cellMention,
  isBlock,
  linkMention,
  linkOf,
  titleOf,
  type BlockName,
} from '../names';
import { DESIGNS } from '../params';
import { controlOf, isAcknowledged } from '../reconfiguration';
import { RULE_NAMES, RULES } from '../rules';
import type { Board, FpxState, Cell, Violation } from '../state';
import { PORTS, QUEUE_DEPTH, type LinkName, type ModuleName, type Port, type Side, type SramClient } from '../wiring';
import {
  explainCell,
  explainLink,
  explainQueue,
  explainReconfiguration,
  explainSdram,
  explainSide,
  explainSram,
  explainStage,
} from './explain';

const cellList = (cells: readonly number[]): Sentence => listOrNone(cells.map(cellMention));
const activeLow = (asserted: boolean): string => (asserted ? 'low, asserted' : 'high');

function page(name: BlockName, context: string, explanation: Sentence, ...sections: Section[]): Inspection {
  return inspection(context, titleOf(name).text, explanation, sections);
}

function controlSection(words: readonly number[]): Section {
  const commands = commandsOf(words).map(({ command: { read, bank, address, wide, data } }) =>
    field(
      `${read ? 'Read' : 'Write'} ${bank}:${hex(address, 5)}`,
      data.map((value) => hex(value, wide ? 9 : 8)).join(' '),
      'The SRAM and the address, then the data slots.',
    ),
  );
  const fields = [
    field('Opcode', vciText(fieldOf(words[1], OPCODE)), '0x14 is an SRAM operation, and 0x15 its reply.'),
    field('Module ID', vciText(fieldOf(words[1], MODULE_ID)), '0x00 is the CCP.'),
    field('Sequence number', fieldOf(words[SEQUENCE_WORD], SEQUENCE)),
  ];
  return section('Control', [...fields, ...commands]);
}

function inspectCell(board: Board, cell: Cell): Inspection {
  const { words } = cell;
  const isControl = isOnControlChannel(words);
  const flow = [HEADER.vpi, HEADER.vci].map((range) => vciText(fieldOf(words[0], range)));
  const flags = [HEADER.gfc, HEADER.payloadType, HEADER.clp].map((range) => fieldOf(words[0], range));
  const computed = `${hex(hecOf(words[0]), 2)}, ${hasGoodHec(words) ? 'a match' : 'no match'}`;
  const header = [
    field('VPI, VCI', flow.join(', '), 'The virtual path and channel, which name its flow.'),
    field('GFC, type, CLP', flags.join(', '), 'Generic flow control, payload type and cell loss priority.'),
    field('HEC received', hex(fieldOf(words[1], HEC), 2), 'The check byte that the cell carries.'),
    field('HEC computed', computed, 'CRC-8 of word 0, XOR 0x55.'),
    cell.flips > 0 && field('Bits flipped', cell.flips),
  ];
  const payload = section('Payload', { 'As text': printable(payloadOf(words)).replace(/·+$/, '') || 'all zeros' });
  const kind = cell.isReply ? 'Reply to' : isControl ? 'Control cell from' : 'Data cell from';
  return inspection(`${kind} ${block(cell.origin).text}`, say`Cell ${cellMention(cell.id)}`, explainCell(board, cell), [
    section('Header', header),
    isControl ? controlSection(words) : payload,
  ]);
}

function inspectLink(state: FpxState, name: LinkName): Inspection {
  const link = state.links[name];
  const fields = [
    field('SOC', Number(link.word === 0), 'Start of cell: high with word 0.'),
    field('Data', link.word === IDLE ? 'idle' : hex(dataOn(state, link), 8)),
    field('TCA', Number(link.tca), 'Transmit cell available: high when the receiver will take a whole cell.'),
    field('Cells carried', link.cellsSent),
    field('Held by TCA', plural(link.heldCycles, 'cycle'), 'Cycles in which a cell was ready and TCA held it back.'),
  ];
  const explanation = explainLink(state, name);
  return inspection(`Link ${name}`, opening(linkMention(name)).text, explanation, [section('Wires', fields)]);
}

function inspectSide(state: FpxState, side: Side): Inspection {
  const { backlog, composed, received } = state.sides[side];
  const cells = { Sent: state.links[`${side}In`].cellsSent, Waiting: backlog + composed.length, Received: received };
  return page(side, 'Outside the FPX', explainSide(state, side), section('Cells', cells));
}

function inspectNid({ nid }: FpxState): Inspection {
  const queues = PORTS.map((port) =>
    field(`From the ${titleOf(port).text.toLowerCase()}`, {
      thing: `nid/${port}`,
      text: `${nid.queues[port].length} of ${QUEUE_DEPTH.nid} cells`,
    }),
  );
  const routes = nid.routes.map((route) => field(writeRoutes([route]).replace(/>.*/, ''), `to ${route.to}`));
  const explanation = say`It sends each cell to the port that its flow table names, and control cells to ${block('ccp')}. Each output takes its inputs in turn.`;
  return page('nid', 'Network interface device', explanation, section('Queues', queues), section('Flow table', routes));
}

function inspectQueue(state: FpxState, port: Port): Inspection {
  const fields = state.nid.queues[port].map(({ cell, to }, i) =>
    field(`Place ${i + 1}`, say`${cellMention(cell)} for ${to}`),
  );
  return page(`nid/${port}`, 'Input queue', explainQueue(state, port), section('Cells', fields));
}

function inspectStage(board: Board, name: SramClient, context: string, own: Section): Inspection {
  const { inbox, outbox, sram } = board.state[name];
  const cells = section('Cells', [
    field('Input queue', cellList(inbox)),
    field('Output queue', cellList(outbox)),
    field('Waited for SRAM', plural(sram.waitCycles, 'cycle'), 'Cycles with its request high and no grant yet.'),
  ]);
  return page(name, context, explainStage(board, name), cells, own);
}

function inspectCcp(board: Board): Inspection {
  const { ccp, ledger } = board.state;
  const fields = [
    field('Commands run', ccp.commandsRun),
    field('Replies', ccp.replies),
    field('Dropped for HEC', ledger.fates.badHec),
    field('Dropped for opcode', ledger.fates.badOpcode),
  ];
  return inspectStage(board, 'ccp', 'Control cell processor', section('So far', fields));
}

function inspectModule(board: Board, name: ModuleName): Inspection {
  const { design, bank, ready, buffer } = board.state[name];
  const fields = [
    field('ENABLE_L', activeLow(controlOf(board.state.reconfiguration, name).enable)),
    field('READY_L', activeLow(ready)),
    design === 'buffer' ? field('In SDRAM', cellList(cellsInSdram(buffer))) : field('Wired to', block(bankName(bank))),
  ];
  return inspectStage(board, name, DESIGNS[design], section('Interface', fields));
}

function inspectSram(state: FpxState, bank: number): Inspection {
  const { arbiter, pipeline, accesses } = state.srams[bank];
  const slots = pipeline.map((slot, i) => {
    const isBusy = slot && (slot.meant || slot.write);
    return field(`Slot ${i + 1}`, isBusy ? `${slot.write ? 'write' : 'read'} ${hex(slot.address, 5)}` : 'idle');
  });
  const port = section('Interface', { Arbiter: arbiter, Accesses: accesses });
  return page(bankName(bank), '2¹⁸ words of 36 bits', explainSram(state, bank), port, section('Pipeline', slots));
}

function inspectReconfiguration(board: Board): Inspection {
  const { reconfiguration: control } = board.state;
  const fields = [
    field('State', control.phase),
    field('REQ', activeLow(control.request)),
    field('ID', control.idWire),
    field('ACK', activeLow(isAcknowledged(control))),
    field('Completed', control.completed),
  ];
  const explanation = explainReconfiguration(board);
  return page('reconfiguration', 'Between the NID and the modules', explanation, section('Handshake', fields));
}

export function describeViolation({ time, culprit, offence }: Violation): Sentence {
  return say`In cycle ${formatCount(time)}, ${block(culprit)} ${offence}.`;
}

function inspectMonitor({ monitor }: FpxState): Inspection {
  const first = monitor.violations.at(0);
  const broken = RULE_NAMES.filter((rule) => monitor.counts[rule] > 0);
  const counts = broken.map((rule) => field(rule, plural(monitor.counts[rule], 'time'), `${RULES[rule]}.`));
  const explanation = first
    ? say`${describeViolation(first)} The rule: ${RULES[first.rule]}.`
    : say`No rule has been broken.`;
  const context = `${RULE_NAMES.length} rules, checked in every cycle`;
  return page('monitor', context, explanation, section('Rules broken', counts));
}

function inspectSdram(state: FpxState): Inspection {
  const soFar = section('So far', { Bursts: state.sdram.bursts });
  return page('sdram', 'Words of 64 bits, in bursts', explainSdram(state), soFar);
}

function inspectBlock(board: Board, name: BlockName): Inspection {
  const { state } = board;
  switch (name) {
    case 'lc':
    case 'sw':
      return inspectSide(state, name);
    case 'nid':
      return inspectNid(state);
    case 'ccp':
      return inspectCcp(board);
    case 'ingress':
    case 'egress':
      return inspectModule(board, name);
    case 'sram/0':
    case 'sram/1':
      return inspectSram(state, Number(name.at(-1)));
    case 'sdram':
      return inspectSdram(state);
    case 'reconfiguration':
      return inspectReconfiguration(board);
    case 'monitor':
      return inspectMonitor(state);
    default:
      return inspectQueue(state, name.slice('nid/'.length) as Port);
  }
}

export function inspect(board: Board, thing: ThingId): Inspection | undefined {
  const { ledger } = board.state;
  const [id, link] = [cellIdOf(thing), linkOf(thing)];
  if (link) return inspectLink(board.state, link);
  if (isBlock(thing)) return inspectBlock(board, thing);
  if (id === undefined) return undefined;
  if (id in ledger.cells) return inspectCell(board, ledger.cells[id]);
  const explanation = id > ledger.born ? 'It has not come yet.' : 'It is long gone. Go back in time to see its words.';
  return inspection('Cell', say`Cell ${cellMention(id)}`, explanation);
}
