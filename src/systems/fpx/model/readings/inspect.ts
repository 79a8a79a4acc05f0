import type { Field, Inspection } from '../../../../engine/readout-types';
import { listOf, plural, say, type Sentence, type ThingId } from '../../../../engine/sentence';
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
  opening,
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

type Section = Inspection['sections'][number];
type Body = Pick<Inspection, 'context' | 'explanation' | 'sections'>;

function field(label: string, value: string | number | Sentence, help?: string): Field {
  return { label, value: typeof value === 'number' ? [formatCount(value)] : say`${value}`, help };
}

function cellList(cells: readonly number[]): Sentence {
  return cells.length === 0 ? ['none'] : listOf(cells.map(cellMention));
}

const activeLow = (asserted: boolean): string => (asserted ? 'low, asserted' : 'high');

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
  return { heading: 'Control', fields: [...fields, ...commands] };
}

function inspectCell(board: Board, cell: Cell): Inspection {
  const { words } = cell;
  const isControl = isOnControlChannel(words);
  const header = [
    field(
      'VPI, VCI',
      `${vciText(fieldOf(words[0], HEADER.vpi))}, ${vciText(fieldOf(words[0], HEADER.vci))}`,
      'The virtual path and channel, which name its flow.',
    ),
    field(
      'GFC, type, CLP',
      [HEADER.gfc, HEADER.payloadType, HEADER.clp].map((range) => fieldOf(words[0], range)).join(', '),
      'Generic flow control, payload type and cell loss priority.',
    ),
    field('HEC received', hex(fieldOf(words[1], HEC), 2), 'The check byte that the cell carries.'),
    field(
      'HEC computed',
      `${hex(hecOf(words[0]), 2)}, ${hasGoodHec(words) ? 'a match' : 'no match'}`,
      'CRC-8 of word 0, XOR 0x55.',
    ),
    ...(cell.flips > 0 ? [field('Bits flipped', cell.flips)] : []),
  ];
  const payload = {
    heading: 'Payload',
    fields: [field('As text', printable(payloadOf(words)).replace(/·+$/, '') || 'all zeros')],
  };
  return {
    context: `${cell.isReply ? 'Reply' : isControl ? 'Control cell' : 'Data cell'} ${cell.isReply ? 'to' : 'from'} ${block(cell.origin).text}`,
    title: say`Cell ${cellMention(cell.id)}`,
    explanation: explainCell(board, cell),
    sections: [{ heading: 'Header', fields: header }, isControl ? controlSection(words) : payload],
  };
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
  return {
    context: `Link ${name}`,
    title: [opening(linkMention(name)).text],
    explanation: explainLink(state, name),
    sections: [{ heading: 'Wires', fields }],
  };
}

function sideBody(state: FpxState, side: Side): Body {
  const { backlog, composed, received } = state.sides[side];
  const fields = [
    field('Sent', state.links[`${side}In`].cellsSent),
    field('Waiting', backlog + composed.length),
    field('Received', received),
  ];
  return {
    context: 'Outside the FPX',
    explanation: explainSide(state, side),
    sections: [{ heading: 'Cells', fields }],
  };
}

function nidBody({ nid }: FpxState): Body {
  const queues = PORTS.map((port) =>
    field(`From the ${titleOf(port).text.toLowerCase()}`, [
      { thing: `nid/${port}`, text: `${nid.queues[port].length} of ${QUEUE_DEPTH.nid} cells` },
    ]),
  );
  const routes = nid.routes.map((route) => field(writeRoutes([route]).replace(/>.*/, ''), `to ${route.to}`));
  return {
    context: 'Network interface device',
    explanation: say`It sends each cell to the port that its flow table names, and control cells to ${block('ccp')}. Each output takes its inputs in turn.`,
    sections: [
      { heading: 'Queues', fields: queues },
      ...(routes.length > 0 ? [{ heading: 'Flow table', fields: routes }] : []),
    ],
  };
}

function queueBody(state: FpxState, port: Port): Body {
  const fields = state.nid.queues[port].map(({ cell, to }, i) =>
    field(`Place ${i + 1}`, say`${cellMention(cell)} for ${to}`),
  );
  return {
    context: 'Input queue',
    explanation: explainQueue(state, port),
    sections: fields.length > 0 ? [{ heading: 'Cells', fields }] : [],
  };
}

function stageSection(state: FpxState, name: SramClient): Section {
  const { inbox, outbox, sram } = state[name];
  const waited = field(
    'Waited for SRAM',
    plural(sram.waitCycles, 'cycle'),
    'Cycles with its request high and no grant yet.',
  );
  return {
    heading: 'Cells',
    fields: [field('Input queue', cellList(inbox)), field('Output queue', cellList(outbox)), waited],
  };
}

function ccpBody(board: Board): Body {
  const { ccp, ledger } = board.state;
  const fields = [
    field('Commands run', ccp.commandsRun),
    field('Replies', ccp.replies),
    field('Dropped for HEC', ledger.fates.badHec),
    field('Dropped for opcode', ledger.fates.badOpcode),
  ];
  return {
    context: 'Control cell processor',
    explanation: explainStage(board, 'ccp'),
    sections: [stageSection(board.state, 'ccp'), { heading: 'So far', fields }],
  };
}

function moduleBody(board: Board, name: ModuleName): Body {
  const { design, bank, ready, buffer } = board.state[name];
  const fields = [
    field('ENABLE_L', activeLow(controlOf(board.state.reconfiguration, name).enable)),
    field('READY_L', activeLow(ready)),
    design === 'buffer'
      ? field('In SDRAM', cellList(cellsInSdram(buffer)))
      : field('Wired to', [block(bankName(bank))]),
  ];
  return {
    context: DESIGNS[design],
    explanation: explainStage(board, name),
    sections: [stageSection(board.state, name), { heading: 'Interface', fields }],
  };
}

function sramBody(state: FpxState, bank: number): Body {
  const { arbiter, pipeline, accesses } = state.srams[bank];
  const slots = pipeline.map((slot, i) =>
    field(
      `Slot ${i + 1}`,
      slot && (slot.meant || slot.write) ? `${slot.write ? 'write' : 'read'} ${hex(slot.address, 5)}` : 'idle',
    ),
  );
  return {
    context: '2¹⁸ words of 36 bits',
    explanation: explainSram(state, bank),
    sections: [
      { heading: 'Interface', fields: [field('Arbiter', arbiter), field('Accesses', accesses)] },
      { heading: 'Pipeline', fields: slots },
    ],
  };
}

function reconfigurationBody(board: Board): Body {
  const { reconfiguration: control } = board.state;
  const fields = [
    field('State', control.phase),
    field('REQ', activeLow(control.request)),
    field('ID', control.idWire),
    field('ACK', activeLow(isAcknowledged(control))),
    field('Completed', control.completed),
  ];
  return {
    context: 'Between the NID and the modules',
    explanation: explainReconfiguration(board),
    sections: [{ heading: 'Handshake', fields }],
  };
}

export function tellViolation({ time, culprit, offence }: Violation): Sentence {
  return say`In cycle ${formatCount(time)}, ${block(culprit)} ${offence}.`;
}

function monitorBody({ monitor }: FpxState): Body {
  const first = monitor.violations.at(0);
  const broken = RULE_NAMES.filter((rule) => monitor.counts[rule] > 0);
  const counts = {
    heading: 'Rules broken',
    fields: broken.map((rule) => field(rule, plural(monitor.counts[rule], 'time'), `${RULES[rule]}.`)),
  };
  return {
    context: `${RULE_NAMES.length} rules, checked in every cycle`,
    explanation: first ? say`${tellViolation(first)} The rule: ${RULES[first.rule]}.` : say`No rule has been broken.`,
    sections: first ? [counts] : [],
  };
}

function bodyOf(board: Board, name: BlockName): Body {
  const { state } = board;
  switch (name) {
    case 'lc':
    case 'sw':
      return sideBody(state, name);
    case 'nid':
      return nidBody(state);
    case 'ccp':
      return ccpBody(board);
    case 'ingress':
    case 'egress':
      return moduleBody(board, name);
    case 'sram/0':
    case 'sram/1':
      return sramBody(state, Number(name.at(-1)));
    case 'sdram':
      return {
        context: 'Words of 64 bits, in bursts',
        explanation: explainSdram(state),
        sections: [{ heading: 'So far', fields: [field('Bursts', state.sdram.bursts)] }],
      };
    case 'reconfiguration':
      return reconfigurationBody(board);
    case 'monitor':
      return monitorBody(state);
    default:
      return queueBody(state, name.slice('nid/'.length) as Port);
  }
}

export function inspect(board: Board, thing: ThingId): Inspection | undefined {
  const { ledger } = board.state;
  const [id, link] = [cellIdOf(thing), linkOf(thing)];
  if (link) return inspectLink(board.state, link);
  if (isBlock(thing)) return { title: [titleOf(thing).text], ...bodyOf(board, thing) };
  if (id === undefined) return undefined;
  if (id in ledger.cells) return inspectCell(board, ledger.cells[id]);
  const explanation = id > ledger.born ? 'It has not come yet.' : 'It is long gone. Go back in time to see its words.';
  return { context: 'Cell', title: say`Cell ${cellMention(id)}`, explanation: [explanation], sections: [] };
}
