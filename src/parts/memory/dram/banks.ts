// The chips: which command a request needs next, when it is legal, and what it does.
import type { EventLog } from '../../../engine/contract';
import { bookBurst } from './bus';
import { logCommand, logSharedRead } from './readings/events';
import type { DramSpec } from './spec';
import { bucketOf, COMMAND_FIELDS, NONE, RECENT, takeAt, type Bank, type Dram, type Request } from './state';
import {
  ACTIVATE,
  ACTIVATES_IN_WINDOW,
  BURST_CYCLES,
  PRECHARGE,
  READ,
  READ_AUTO,
  REFRESH,
  WRITE,
  WRITE_AUTO,
} from './timing';

export function nextCommand({ openRow }: Bank, { row, isWrite }: Request): number {
  if (openRow === row) return isWrite ? WRITE : READ;
  return openRow === NONE ? ACTIVATE : PRECHARGE;
}

export function legalAt(dram: Dram, bank: Bank, command: number): number {
  return Math.max(bank.readyAt[command], dram.readyAt[command]);
}

export function hasWaitingHit({ queue, openRow }: Bank): boolean {
  for (let i = 0; i < queue.length; i++) if (queue[i].row === openRow) return true;
  return false;
}

export function isCapped({ rowHitCap }: DramSpec, { accesses }: Bank): boolean {
  return rowHitCap > 0 && accesses >= rowHitCap;
}

/** Starts the clocks of the rules that follow from a command. */
function send(spec: DramSpec, dram: Dram, command: number, bankIndex: number, request?: Request, log?: EventLog): void {
  const { now, recent } = dram;
  const bank = dram.banks[bankIndex];
  const rules = spec.rulesAfter[command];
  for (let i = 0; i < rules.length; i++) {
    const { scope, later, gap } = rules[i];
    const readyAt = scope === 'bank' ? bank.readyAt : dram.readyAt;
    if (now + gap > readyAt[later]) readyAt[later] = now + gap;
  }
  bank.issuedAt[command] = now;
  bank.leader = dram.planAt[bankIndex] = NONE;
  dram.tally.commands[command]++;
  dram.nextChoiceAt = now + 1;
  const at = (dram.commandCount++ & (RECENT - 1)) * COMMAND_FIELDS;
  recent[at] = now;
  recent[at + 1] = command;
  recent[at + 2] = bankIndex;
  recent[at + 3] = bank.openRow;
  recent[at + 4] = request ? request.serial : NONE;
  recent[at + 5] = request ? request.source : NONE;
  if (log) logCommand(spec, dram, command, bankIndex, request, log);
}

function activate(spec: DramSpec, dram: Dram, request: Request, log?: EventLog): void {
  const bank = dram.banks[request.bank];
  bank.openRow = request.row;
  bank.accesses = 0;
  const count = dram.tally.commands[ACTIVATE];
  dram.activates[count % ACTIVATES_IN_WINDOW] = dram.now;
  const windowEnd = dram.activates[(count + 1) % ACTIVATES_IN_WINDOW] + spec.timing.tFAW;
  dram.readyAt[ACTIVATE] = Math.max(dram.readyAt[ACTIVATE], windowEnd);
  send(spec, dram, ACTIVATE, request.bank, request, log);
}

function precharge(spec: DramSpec, dram: Dram, bank: number, request?: Request, log?: EventLog): void {
  send(spec, dram, PRECHARGE, bank, request, log);
  dram.banks[bank].openRow = NONE;
}

function startReturn({ timing }: DramSpec, dram: Dram, request: Request): void {
  request.issuedAt = dram.now;
  request.answeredAt = dram.now + timing.CL + BURST_CYCLES;
  dram.returning.push(request);
}

function access(spec: DramSpec, dram: Dram, bank: Bank, index: number, log?: EventLog): void {
  const request = takeAt(bank.queue, index);
  const closes = spec.pagePolicy === 'closed';
  dram.queued--;
  dram.pendingLines[bucketOf(request.line)]--;
  if (dram.fullBanks & (1 << request.bank) || dram.queued === 0) dram.isJammed = false;
  dram.fullBanks &= ~(1 << request.bank);
  if (bank.accesses++ > 0) dram.tally.rowHits++;
  if (request.isWrite) {
    send(spec, dram, closes ? WRITE_AUTO : WRITE, request.bank, request, log);
    bookBurst(dram.bus, WRITE, dram.now + spec.timing.CWL);
  } else {
    send(spec, dram, closes ? READ_AUTO : READ, request.bank, request, log);
    bookBurst(dram.bus, READ, dram.now + spec.timing.CL);
    startReturn(spec, dram, request);
    for (let i = 0; i < dram.sharers.length; i++) {
      if (dram.sharers[i].line !== request.line) continue;
      const sharer = takeAt(dram.sharers, i--);
      sharer.queuedAt = sharer.startedAt = dram.now;
      startReturn(spec, dram, sharer);
      if (log) logSharedRead(spec, dram, sharer, request, log);
    }
  }
  if (closes) bank.openRow = NONE;
}

/** Issues the next command of the request at this place in a bank's queue. It must be legal. */
export function issue(spec: DramSpec, dram: Dram, bank: Bank, index: number, log?: EventLog): void {
  const request = bank.queue[index];
  const command = nextCommand(bank, request);
  if (request.startedAt === NONE) request.startedAt = dram.now;
  dram.lastBank = request.bank;
  bank.lastSource = request.source;
  if (command === ACTIVATE) activate(spec, dram, request, log);
  else if (command === PRECHARGE) precharge(spec, dram, request.bank, request, log);
  else access(spec, dram, bank, index, log);
}

/** One cycle of a refresh that is due: closes the lowest bank that can be, and refreshes once all are ready. */
export function stepRefresh(spec: DramSpec, dram: Dram, log?: EventLog): void {
  let isReady = true;
  for (let index = 0; index < spec.banks; index++) {
    const bank = dram.banks[index];
    const isOpen = bank.openRow !== NONE;
    const isLegal = legalAt(dram, bank, isOpen ? PRECHARGE : REFRESH) <= dram.now;
    if (isOpen && isLegal) return precharge(spec, dram, index, undefined, log);
    isReady &&= !isOpen && isLegal;
  }
  if (!isReady) return;
  send(spec, dram, REFRESH, 0, undefined, log);
  dram.refreshDueAt += spec.timing.tREFI;
  dram.refreshedAt = dram.now + spec.timing.tRFC;
}
