// The controller's choice of one command a cycle: round robin over the banks, or by a ranking.
import type { EventLog } from '../../../engine/contract';
import { hasWaitingHit, isCapped, issue, nextCommand } from './banks';
import { isBooked, noteReadyAccess } from './bus';
import type { Ranking } from './schedulers/ranking';
import type { DramSpec } from './spec';
import { IDLE, NEVER, NONE, ROW_MISS, type Bank, type Dram, type Request } from './state';
import { ACTIVATE, PRECHARGE, READ, WRITE } from './timing';

function isAccess(command: number): boolean {
  return command === READ || command === WRITE;
}

/** Notes what a wait would cost the bus and, if the command is not legal now, when to look again. */
function isLegal(dram: Dram, command: number, bankReadyAt: number): boolean {
  const isBankReady = bankReadyAt <= dram.now;
  if (isBankReady && isAccess(command)) noteReadyAccess(dram, command);
  const at = isBankReady ? dram.readyAt[command] : bankReadyAt;
  if (at <= dram.now) return true;
  if (at < dram.nextChoiceAt) dram.nextChoiceAt = at;
  return false;
}

/** Under round robin, a row is closed only for the oldest request, and only once its hits have had their turn. */
export function mayClose(spec: DramSpec, bank: Bank, index: number): boolean {
  return index === 0 && (isCapped(spec, bank) || !hasWaitingHit(bank));
}

/** Returns the first cycle at which the bank's own rules allow the command. */
function addToPlan(bank: Bank, place: number, command: number): number {
  const choice = bank.plan[bank.planned++];
  choice.place = place;
  choice.command = command;
  return (choice.bankReadyAt = bank.readyAt[command]);
}

/** Returns the first cycle at which the bank's own rules allow one of its commands. */
function makePlan(spec: DramSpec, bank: Bank): number {
  const { queue, openRow } = bank;
  bank.planned = 0;
  if (queue.length === 0) return NEVER;
  if (openRow === NONE) return addToPlan(bank, 0, ACTIVATE);
  if (!hasWaitingHit(bank)) return addToPlan(bank, 0, PRECHARGE);
  let soonest = queue[0].row !== openRow && isCapped(spec, bank) ? addToPlan(bank, 0, PRECHARGE) : NEVER;
  for (let index = 0, commands = 0; index < queue.length; index++) {
    const command = nextCommand(bank, queue[index]);
    if (command === PRECHARGE || commands & (1 << command)) continue;
    commands |= 1 << command;
    soonest = Math.min(soonest, addToPlan(bank, index, command));
  }
  return soonest;
}

function chooseRoundRobin(spec: DramSpec, dram: Dram, log?: EventLog): void {
  const { banks, planAt, lastBank, now } = dram;
  const count = banks.length;
  let soonest = NEVER;
  let winner: Bank | undefined;
  let winningPlace = NONE;
  for (let step = 1; step <= count; step++) {
    const index = (lastBank + step) & (count - 1);
    let at = planAt[index];
    if (at === NONE) at = planAt[index] = makePlan(spec, banks[index]);
    if (at > now) {
      if (at < soonest) soonest = at;
      continue;
    }
    const bank = banks[index];
    for (let choice = 0; choice < bank.planned; choice++) {
      const { place, command, bankReadyAt } = bank.plan[choice];
      if (!isLegal(dram, command, bankReadyAt) || winner) continue;
      if (isAccess(command) || isBooked(dram.bus, now + spec.timing.CL)) return issue(spec, dram, bank, place, log);
      // This ACT or PRE leaves the bus empty, so the other banks must still be asked why.
      winner = bank;
      winningPlace = place;
    }
  }
  if (winner) issue(spec, dram, winner, winningPlace, log);
  else dram.nextChoiceAt = Math.min(dram.nextChoiceAt, soonest);
}

function outranks(one: Request, other: Request): boolean {
  return one.rank === other.rank ? one.serial < other.serial : one.rank > other.rank;
}

/** A row that has just been opened is used at least once, so that every ranking makes progress. */
function electLeader(spec: DramSpec, dram: Dram, bank: Bank, ranking: Ranking): void {
  const { queue, openRow } = bank;
  const owesAccess = bank.accesses === 0 && hasWaitingHit(bank);
  const favoursHits = !isCapped(spec, bank);
  for (let index = 0; index < queue.length; index++) {
    const request = queue[index];
    request.rank = ranking.rank(request, favoursHits && request.row === openRow, dram);
    if (owesAccess && request.row !== openRow) continue;
    if (bank.leader === NONE || outranks(request, queue[bank.leader])) bank.leader = index;
  }
}

/** Each bank puts forward its best request, and the best of those whose command is legal wins. */
function chooseByRank(spec: DramSpec, dram: Dram, ranking: Ranking, log?: EventLog): void {
  let winner: Bank | undefined;
  for (let index = 0; index < spec.banks; index++) {
    const bank = dram.banks[index];
    if (bank.queue.length === 0) continue;
    if (bank.leader === NONE) electLeader(spec, dram, bank, ranking);
    const leader = bank.queue[bank.leader];
    const command = nextCommand(bank, leader);
    if (!isLegal(dram, command, bank.readyAt[command])) continue;
    if (!winner || outranks(leader, winner.queue[winner.leader])) winner = bank;
  }
  if (!winner) return;
  const place = winner.leader;
  ranking.onCommand?.(winner.queue[place], nextCommand(winner, winner.queue[place]), dram);
  issue(spec, dram, winner, place, log);
}

export function chooseCommand(spec: DramSpec, dram: Dram, ranking: Ranking | undefined, log?: EventLog): void {
  dram.nextChoiceAt = NEVER;
  dram.bus.obstacle = dram.queued > 0 ? ROW_MISS : IDLE;
  if (dram.queued === 0) return;
  if (ranking) chooseByRank(spec, dram, ranking, log);
  else chooseRoundRobin(spec, dram, log);
}

/** For a ranking whose own state has changed. */
export function rerank(dram: Dram): void {
  for (const bank of dram.banks) bank.leader = NONE;
  dram.nextChoiceAt = dram.now;
}
