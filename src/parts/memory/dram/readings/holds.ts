// What holds a request: a timing rule, a rival, a full queue or refresh.
import { plural, say, type Sentence } from '../../../../engine/sentence';
import { legalAt, nextCommand } from '../banks';
import { mayClose } from '../choice';
import { oldestWithRoom } from '../dram';
import type { DramSpec } from '../spec';
import { indexOfLine, NONE, type Bank, type Dram, type Request } from '../state';
import {
  ACTIVATE,
  ACTIVATES_IN_WINDOW,
  COMMAND_NAMES,
  PRECHARGE,
  REFRESH,
  TIMING_MEANINGS,
  type TimingName,
} from '../timing';
import { namesOf } from './names';

/** The rule that a command must wait for longest. It began with the command `earlier` to `bank` at cycle `from`. */
export interface TimingHold {
  readonly name: TimingName;
  readonly sum: string;
  readonly earlier: number;
  readonly bank: number;
  readonly from: number;
  readonly until: number;
}

export interface Hold {
  /** A word or two, such as the rule's name. */
  readonly label: string;
  readonly sentence: Sentence;
  readonly timing?: TimingHold;
  readonly rival?: number;
}

export function timingHold(spec: DramSpec, dram: Dram, bank: number, command: number): TimingHold | undefined {
  const holds = spec.rulesAfter.flat().flatMap(({ earlier, later, scope, name, sum, gap }) =>
    dram.banks.flatMap(({ issuedAt }, other) => {
      if (later !== command || (scope === 'bank' && other !== bank)) return [];
      return { name, sum, earlier, bank: other, from: issuedAt[earlier], until: issuedAt[earlier] + gap };
    }),
  );
  if (command === ACTIVATE) {
    const from = dram.activates[dram.tally.commands[ACTIVATE] % ACTIVATES_IN_WINDOW];
    holds.push({ name: 'tFAW', sum: 'tFAW', earlier: ACTIVATE, bank: NONE, from, until: from + spec.timing.tFAW });
  }
  const longest = holds.reduce((worst, hold) =>
    (hold.until - worst.until || hold.from - worst.from) > 0 ? hold : worst,
  );
  return longest.until > dram.now ? longest : undefined;
}

function heldByTiming(spec: DramSpec, dram: Dram, command: number, timing: TimingHold): Hold {
  const { name, sum, earlier, bank, from, until } = timing;
  const names = namesOf(spec);
  const own = bank === NONE ? say`fourth-last ACT` : say`${COMMAND_NAMES[earlier]} to ${names.bank(bank)}`;
  const start = say`the ${earlier === REFRESH ? names.refresh() : own}`;
  const gap = `${sum} = ${plural(until - from, 'cycle')}`;
  const sentence = say`Its ${COMMAND_NAMES[command]} waits ${plural(until - dram.now, 'more cycle')} for ${name}: ${TIMING_MEANINGS[name]}. It must come ${gap} after ${start} at cycle ${from}.`;
  return { label: name, sentence, timing };
}

function heldByRival(spec: DramSpec, rival: Request, reason: string): Hold {
  const who = namesOf(spec).request(rival);
  return { label: `behind ${who.text}`, sentence: say`It waits for ${who}, ${reason}.`, rival: rival.serial };
}

function rankedRival(spec: DramSpec, bank: Bank, request: Request): Hold | undefined {
  // Between a command and the next choice there is no leader, and the last ranks stand in.
  const best = bank.queue.reduce((one, other) => (other.rank > one.rank ? other : one));
  const leader = bank.leader === NONE ? best : bank.queue[bank.leader];
  if (leader === request) return undefined;
  const isHit = leader.row === bank.openRow;
  if (leader.rank === request.rank && leader.serial < request.serial)
    return heldByRival(spec, leader, 'which is older');
  if (leader.rank <= request.rank) return heldByRival(spec, leader, 'for which the row was just opened');
  const passes = isHit && request.row !== bank.openRow;
  return heldByRival(spec, leader, `which the scheduler ranks higher${passes ? ' and which hits the open row' : ''}`);
}

function roundRobinRival(spec: DramSpec, bank: Bank, request: Request): Hold | undefined {
  const command = nextCommand(bank, request);
  const index = bank.queue.indexOf(request);
  if (command === PRECHARGE && !mayClose(spec, bank, index)) {
    const hit = bank.queue.find(({ row }) => row === bank.openRow);
    if (hit && !mayClose(spec, bank, 0)) return heldByRival(spec, hit, `which hits the open row ${bank.openRow}`);
    return heldByRival(spec, bank.queue[0], "since only a bank's oldest request may close its row");
  }
  const first = bank.queue.find((other) => nextCommand(bank, other) === command);
  return first && first !== request ? heldByRival(spec, first, 'which is older') : undefined;
}

function holdInBank(spec: DramSpec, dram: Dram, request: Request, isRanked: boolean): Hold {
  const names = namesOf(spec);
  if (dram.now >= dram.refreshDueAt)
    return { label: 'refresh', sentence: say`A ${names.refresh()} is due, and stops every other command.` };
  const bank = dram.banks[request.bank];
  const rival = isRanked ? rankedRival(spec, bank, request) : roundRobinRival(spec, bank, request);
  if (rival) return rival;
  const command = nextCommand(bank, request);
  const timing = legalAt(dram, bank, command) > dram.now && timingHold(spec, dram, request.bank, command);
  if (timing) return heldByTiming(spec, dram, command, timing);
  const order = isRanked ? 'a better-ranked request in another bank' : 'a bank whose turn comes sooner';
  return {
    label: 'ready',
    sentence: say`Its ${COMMAND_NAMES[command]} is legal now. It goes in this cycle, unless ${order} is ready too.`,
  };
}

function pendingRead(dram: Dram, { line, bank }: Request): Request | undefined {
  const reads = [...dram.readQueue, ...dram.banks[bank].queue];
  return reads[indexOfLine(reads, line, false)];
}

function holdInFirstStage(spec: DramSpec, dram: Dram, request: Request): Hold {
  const names = namesOf(spec);
  const { isWrite } = request;
  const read = isWrite && pendingRead(dram, request);
  if (read) return heldByRival(spec, read, 'which must still get the old contents of the same line');
  if (isWrite && dram.draining === 0) {
    const when = `is full, or holds more than ${spec.idleDrainLevel} while the bank queues are empty`;
    return { label: 'buffered', sentence: say`It has been acknowledged, and stays until ${names.writes()} ${when}.` };
  }
  if (!isWrite && dram.draining > 0) {
    const rest = plural(dram.draining, 'more write');
    return { label: 'write drain', sentence: say`No read moves until ${names.writes()} has drained ${rest}.` };
  }
  const bank = names.bank(request.bank);
  if (dram.banks[request.bank].queue.length >= spec.bankQueue)
    return { label: 'bank queue full', sentence: say`The queue of ${bank} is full.` };
  const stage = isWrite ? dram.writeBuffer : dram.readQueue;
  const next = stage[oldestWithRoom(dram, stage)];
  if (next !== request) return heldByRival(spec, next, 'since one request a cycle moves on, the oldest first');
  return { label: 'ready', sentence: say`It is the next to move, to the queue of ${bank}.` };
}

export function requestsInside(dram: Dram): Request[] {
  const queues = [dram.readQueue, dram.writeBuffer, dram.sharers, dram.returning, dram.immediate, dram.answers];
  return [...dram.banks.map(({ queue }) => queue), ...queues].flat();
}

export function findRequest(dram: Dram, serial: number): Request | undefined {
  return requestsInside(dram).find((request) => request.serial === serial);
}

/** `isRanked`: whether `stepDram` is given a ranking, or the spec names one. */
export function holdOf(
  spec: DramSpec,
  dram: Dram,
  request: Request,
  isRanked = spec.scheduler !== 'round-robin',
): Hold {
  if (request.answeredAt !== NONE) {
    const wait = request.answeredAt - dram.now;
    if (wait <= 0) return { label: 'answered', sentence: say`Its answer waits to be taken.` };
    return { label: 'data', sentence: say`Its data is through ${namesOf(spec).bus()} in ${plural(wait, 'cycle')}.` };
  }
  const first = dram.sharers.includes(request) && pendingRead(dram, request);
  if (first) return heldByRival(spec, first, 'whose READ of the same line it shares');
  return request.queuedAt === NONE ? holdInFirstStage(spec, dram, request) : holdInBank(spec, dram, request, isRanked);
}
