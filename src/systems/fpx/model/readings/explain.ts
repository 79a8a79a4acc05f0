// Why each thing waits. Follow the links and you reach the cause.
import { roundPercent } from '../../../../engine/readouts';
import { opening, plural, say, type Sentence } from '../../../../engine/sentence';
import { cellsInSdram, transferText } from '../cell-buffer';
import { NO_CELL } from '../ledger';
import { IDLE } from '../link';
import { cellsIn, isFlushed } from '../module';
import { bankName, block, cellMention, type BlockName } from '../names';
import { NID_DELAY } from '../nid';
import { DESIGNS } from '../params';
import { controlOf } from '../reconfiguration';
import { beatOf } from '../sdram';
import { isRequesting } from '../sram';
import { FATES, type Board, type FpxState, type Cell } from '../state';
import {
  LINKS,
  MODULES,
  NID_LINKS,
  QUEUE_DEPTH,
  RAD_LINKS,
  SRAM_CLIENTS,
  type LinkName,
  type ModuleName,
  type Port,
  type Side,
  type SramClient,
} from '../wiring';
import { linkCarrying, placeHolding } from './locations';

function isModule(name: string): name is ModuleName {
  return (MODULES as readonly string[]).includes(name);
}

export function whyTcaIsLow(state: FpxState, name: LinkName): Sentence {
  const { to } = LINKS[name];
  if (to === 'lc' || to === 'sw') {
    const { accept } = state.sides[to];
    return say`${block(to)} holds TCA low, as it takes ${accept === 0 ? 'no cells' : `cells at only ${roundPercent(accept)} of the full rate`}`;
  }
  if (isModule(to) && !controlOf(state.reconfiguration, to).enable)
    return say`${block(to)} holds TCA low, as ${block('reconfiguration')} has stopped it`;
  return say`${block(to)} is full and holds TCA low`;
}

/** For a cell that is next in line for this link. */
function whyNotSent(state: FpxState, name: LinkName): Sentence {
  const { cell, tca } = state.links[name];
  if (!tca) return say`cannot go: ${whyTcaIsLow(state, name)}`;
  if (cell !== NO_CELL) return say`waits for the link to ${block(LINKS[name].to)}, which carries ${cellMention(cell)}`;
  return say`is about to go to ${block(LINKS[name].to)}`;
}

export function explainLink(state: FpxState, name: LinkName): Sentence {
  const { cell, word, tca } = state.links[name];
  const carries = word === IDLE ? say`It is idle.` : say`It carries word ${word} of ${cellMention(cell)}.`;
  return say`${carries} ${tca ? 'TCA is high: the receiver will take another whole cell.' : say`No cell may start: ${whyTcaIsLow(state, name)}.`}`;
}

export function explainSide(state: FpxState, side: Side): Sentence {
  const { composed, backlog } = state.sides[side];
  const { input, output } = NID_LINKS[side];
  const waiting = composed.length + backlog;
  const { cell } = state.links[input];
  const refuses = state.links[output].tca ? '' : say` In the other direction, ${whyTcaIsLow(state, output)}.`;
  if (waiting > 0)
    return say`It has ${plural(waiting, 'cell')} to send. The first ${whyNotSent(state, input)}.${refuses}`;
  return say`${cell === NO_CELL ? 'It has nothing to send.' : say`It is sending ${cellMention(cell)}.`}${refuses}`;
}

function headOfQueue(state: FpxState, port: Port): Sentence {
  const [{ to, since, isLeaving }] = state.nid.queues[port];
  const { output } = NID_LINKS[to];
  if (isLeaving) return say`is leaving for ${block(LINKS[output].to)}`;
  return state.now < since + NID_DELAY ? say`is being routed to ${block(LINKS[output].to)}` : whyNotSent(state, output);
}

export function explainQueue(state: FpxState, port: Port): Sentence {
  const head = state.nid.queues[port].at(0);
  return head ? say`Its first cell, ${cellMention(head.cell)}, ${headOfQueue(state, port)}.` : say`It is empty.`;
}

function sramProgress(state: FpxState, name: SramClient): Sentence {
  const { ownsBus, pins, inside, readsOut } = state[name].sram;
  const bank = block(bankName(inside.bank));
  const { arbiter, owner } = state.srams[inside.bank];
  if (readsOut.length > 0) return say`waits for read data from ${bank}, which takes 6 cycles`;
  if (ownsBus) return say`is using ${bank}`;
  return pins.request && arbiter !== 'IDLE' && owner !== name
    ? say`waits for ${bank}, which ${block(owner)} holds`
    : say`is asking for ${bank}`;
}

function cellInBuffer({ state, design }: Board, name: ModuleName, id: number): Sentence {
  const { buffer, inbox } = state[name];
  const transfer = buffer.transfers.find(({ cell }) => cell === id);
  if (transfer?.grant1At === null) return say`waits for Grant1, to be ${transferText(transfer)}`;
  if (transfer?.grant2At === null) return say`waits for Grant2, to be ${transferText(transfer)}`;
  if (transfer) return say`has its burst, to be ${transferText(transfer)}`;
  if (!inbox.includes(id))
    return say`is in ${block('sdram')}, behind ${plural(cellsInSdram(buffer).indexOf(id), 'cell')}, until ${block(name)} has room to send it`;
  const isFull = buffer.stored.length + buffer.transfers.length >= design.params.bufferCells;
  return isFull ? say`waits for room in the ring of ${block(name)}` : say`waits to be written to ${block('sdram')}`;
}

function waitsBehind(place: BlockName, cell: number): Sentence {
  return say`waits in ${block(place)} behind ${cellMention(cell)}`;
}

function cellInStage(board: Board, name: SramClient, id: number): Sentence {
  const { state } = board;
  const { inbox, outbox, awaitsSram } = state[name];
  const behind = (queue: number[]): Sentence => waitsBehind(name, queue[queue.indexOf(id) - 1]);
  if (outbox.includes(id)) return outbox[0] === id ? whyNotSent(state, RAD_LINKS[name].output) : behind(outbox);
  if (isModule(name) && state[name].design === 'buffer') return cellInBuffer(board, name, id);
  if (inbox[0] !== id) return behind(inbox);
  if (awaitsSram) return sramProgress(state, name);
  if (outbox.length < QUEUE_DEPTH[name]) return say`is next to be handled by ${block(name)}`;
  return say`waits for room in the output queue of ${block(name)}, behind ${cellMention(outbox[0])}`;
}

function crossing({ links }: FpxState, link: LinkName): Sentence {
  return say`is crossing from ${block(LINKS[link].from)} to ${block(LINKS[link].to)}, with word ${links[link].word} on the wires`;
}

function cellPredicate(board: Board, { id, end }: Cell): Sentence {
  const { state } = board;
  if (end?.fate === 'left') return say`reached ${block(end.place)} in cycle ${end.time}`;
  if (end) return say`${FATES[end.fate]}. That was in ${block(end.place)}, in cycle ${end.time}`;
  const link = linkCarrying(state, id);
  if (link) return crossing(state, link);
  const place = placeHolding(state, id) ?? 'lc';
  if (place === 'lc' || place === 'sw') {
    const [first] = state.sides[place].composed;
    return first === id ? whyNotSent(state, NID_LINKS[place].input) : waitsBehind(place, first);
  }
  if (place === 'ccp' || isModule(place)) return cellInStage(board, place, id);
  const port = place.slice('nid/'.length) as Port;
  const [head] = state.nid.queues[port];
  return head.cell === id ? headOfQueue(state, port) : waitsBehind(place, head.cell);
}

export function explainCell(board: Board, cell: Cell): Sentence {
  return say`It ${cellPredicate(board, cell)}.`;
}

export function explainStage(board: Board, name: SramClient): Sentence {
  const { state } = board;
  const { inbox, outbox, sram, awaitsSram } = state[name];
  if (isModule(name) && state[name].isBlank) return say`It is being overwritten: see ${block('reconfiguration')}.`;
  const ofCell = (id: number | undefined): Sentence => {
    if (id === undefined) return [];
    // A cell can be on two links at once, and the one that matters here is this block's own.
    const link = Object.values(RAD_LINKS[name]).find((own) => state.links[own].cell === id);
    return say`${cellMention(id)} ${link ? crossing(state, link) : cellPredicate(board, state.ledger.cells[id])}. `;
  };
  const stopped =
    isModule(name) && !controlOf(state.reconfiguration, name).enable
      ? say`${opening(block('reconfiguration'))} has told it to flush. `
      : [];
  const own = sram.transactions.length > 0 && !awaitsSram ? say`It ${sramProgress(state, name)}. ` : [];
  const holdsIdly =
    sram.ownsBus && sram.inside.request && sram.transactions.length === 0
      ? say`It holds ${block(bankName(sram.pins.bank))} with nothing to do.`
      : [];
  const sentence = say`${stopped}${ofCell(outbox.at(0))}${ofCell(inbox.at(0))}${own}${holdsIdly}`;
  return sentence.length > 0 ? sentence : say`It is idle.`;
}

export function explainSram(state: FpxState, bank: number): Sentence {
  const { arbiter, owner } = state.srams[bank];
  if (arbiter === 'IDLE') return say`No client has it.`;
  if (arbiter === 'GRANT') return say`${opening(block(owner))} has the grant, and may make an access in every cycle.`;
  const rival = SRAM_CLIENTS.find((client) => client !== owner && isRequesting(state, client, bank));
  return say`${opening(block(owner))} has lost its grant${rival ? say` because ${block(rival)} asks` : ''}, but keeps the bus until it lowers its request.`;
}

export function explainSdram({ sdram, now }: FpxState): Sentence {
  const moving = sdram.operations.find((operation) => beatOf(operation, now) !== undefined);
  const waiting = sdram.operations.filter(({ grant2At }) => grant2At === null).length;
  const burst = moving
    ? say`${opening(block(moving.module))} is ${moving.write ? 'writing' : 'reading'} word ${beatOf(moving, now) ?? 0} of a burst of ${moving.length}.`
    : say`The DataBus is idle.`;
  return waiting > 0 ? say`${burst} Waiting for a grant: ${plural(waiting, 'request')}.` : burst;
}

export function explainReconfiguration({ state, design }: Board): Sentence {
  const { phase, moduleId, jobs, request, cyclesWritten } = state.reconfiguration;
  const name = MODULES[moduleId];
  const job = jobs.at(0);
  if (phase === 'RESET') return say`${opening(block(name))} is reset and enabled.`;
  if (phase === 'LOAD')
    return job && request
      ? say`${opening(block('nid'))} is writing a ${DESIGNS[job.design].toLowerCase()} into ${block(name)}: cycle ${cyclesWritten + 1} of ${design.params.loadCycles}.`
      : say`${opening(block('nid'))} has written the design and raised REQ.`;
  if (phase !== 'DRAIN')
    return job
      ? say`${opening(block('nid'))} asks to reconfigure ${block(job.module)}, and sends its number bit by bit.`
      : say`Both modules are running.`;
  const module = state[name];
  if (module.ready) return say`${opening(block(name))} has lowered READY.`;
  return isFlushed(module)
    ? say`${opening(block(name))} is empty, but has not lowered READY.`
    : say`${opening(block(name))} must flush first: it still holds ${plural(cellsIn(module).length, 'cell')}.`;
}
