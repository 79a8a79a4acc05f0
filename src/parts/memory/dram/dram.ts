/** One DRAM channel and its controller.
 *
 *   accept ─┬─▶ [ read queue   ] ─┬─▶ [ a queue for each bank ] ─▶ choice ─▶ banks ─▶ data bus ─▶ takeAnswer
 *           └─▶ [ write buffer ] ─┘
 *
 * In each of its cycles: `accept` while `canAccept`, then `stepDram`, then `takeAnswer`. It holds no data.
 */
import type { EventLog } from '../../../engine/contract';
import { addSample } from '../../../lib/histogram';
import { bankOf, LINE_BYTES, valueOf } from './address-map';
import { stepRefresh } from './banks';
import { clockBus } from './bus';
import { chooseCommand } from './choice';
import { logAccepted, logAnswered, logQueued } from './readings/events';
import { rankingOf } from './schedulers';
import type { Ranking } from './schedulers/ranking';
import type { DramSpec } from './spec';
import { bucketOf, IDLE, isPending, NONE, REFRESHING, takeAt, type Dram, type Request, type Way } from './state';

/** Answers that nobody takes, and reads that share a READ, hold back new requests beyond this. */
const MOST_UNQUEUED = 1024;

export function canAccept(spec: DramSpec, dram: Dram, isWrite: boolean): boolean {
  const hasRoom = isWrite ? dram.writeBuffer.length < spec.writeBuffer : dram.readQueue.length < spec.readQueue;
  return hasRoom && dram.answers.length + dram.sharers.length < MOST_UNQUEUED;
}

/** Returns the request's serial number. Its answer carries `source` and `tag` back. */
export function accept(
  spec: DramSpec,
  dram: Dram,
  address: number,
  isWrite: boolean,
  source: number,
  tag: number,
  log?: EventLog,
): number {
  const request: Request = {
    serial: dram.tally.accepted++,
    address,
    line: Math.floor(address / LINE_BYTES),
    isWrite,
    source,
    tag,
    bank: bankOf(spec.layout, address),
    row: valueOf(spec.layout.row, address),
    acceptedAt: dram.now,
    queuedAt: NONE,
    startedAt: NONE,
    issuedAt: NONE,
    answeredAt: NONE,
    rank: 0,
  };
  dram.quietUntil = 0;
  dram.isJammed = false;
  const way = admit(dram, request);
  if (log) logAccepted(spec, request, way, log);
  return request.serial;
}

/** A write is acknowledged in the next cycle, long before it reaches the DRAM. So is a read of a waiting write. */
function admit(dram: Dram, request: Request): Way {
  const meetsWrite = isPending(dram, request, true);
  if (request.isWrite || meetsWrite) dram.immediate.push({ ...request, answeredAt: dram.now + 1 });
  if (meetsWrite && !request.isWrite) {
    dram.tally.forwarded++;
    return 'forwarded';
  }
  if (meetsWrite || (!request.isWrite && isPending(dram, request, false))) {
    if (!request.isWrite) dram.sharers.push(request);
    dram.tally.merged++;
    return 'merged';
  }
  (request.isWrite ? dram.writeBuffer : dram.readQueue).push(request);
  dram.pendingLines[bucketOf(request.line)]++;
  return 'queued';
}

/** The oldest answer, if any. Reads are answered out of order. */
export function takeAnswer(dram: Dram): Request | undefined {
  return dram.answers.length > 0 ? takeAt(dram.answers, 0) : undefined;
}

export function oldestWithRoom({ fullBanks }: Dram, requests: readonly Request[]): number {
  for (let i = 0; i < requests.length; i++) if ((fullBanks & (1 << requests[i].bank)) === 0) return i;
  return NONE;
}

function enqueue(spec: DramSpec, dram: Dram, request: Request, isRanked: boolean, log?: EventLog): void {
  const bank = dram.banks[request.bank];
  request.queuedAt = dram.now;
  if (bank.queue.push(request) === spec.bankQueue) dram.fullBanks |= 1 << request.bank;
  dram.queued++;
  dram.isJammed = false;
  if (log) logQueued(spec, request, log);
  // Under round robin, a miss that is not the oldest changes no choice.
  if (!isRanked && bank.queue.length > 1 && request.row !== bank.openRow) return;
  bank.leader = dram.planAt[request.bank] = NONE;
  dram.nextChoiceAt = dram.now + 1;
}

function wantsDrain(spec: DramSpec, { writeBuffer, queued }: Dram): boolean {
  return writeBuffer.length >= spec.writeBuffer || (writeBuffer.length > spec.idleDrainLevel && queued === 0);
}

/** Moves one request to its bank's queue: a write during a drain, and otherwise a read. */
function moveOne(spec: DramSpec, dram: Dram, isRanked: boolean, log?: EventLog): void {
  dram.isJammed = true;
  if (dram.draining === 0 && wantsDrain(spec, dram)) dram.draining = dram.writeBuffer.length;
  if (dram.draining > 0) {
    const index = oldestWithRoom(dram, dram.writeBuffer);
    if (index === NONE) return;
    if (!isPending(dram, dram.writeBuffer[index], false)) {
      dram.draining--;
      return enqueue(spec, dram, takeAt(dram.writeBuffer, index), isRanked, log);
    }
    // The write must not pass a read of its line. Reads move at once, or a full buffer would keep that read out for ever.
    dram.draining = 0;
    dram.isJammed = false;
  }
  const index = oldestWithRoom(dram, dram.readQueue);
  if (index !== NONE) enqueue(spec, dram, takeAt(dram.readQueue, index), isRanked, log);
}

function answerDue(spec: DramSpec, dram: Dram, requests: Request[], log?: EventLog): void {
  const { tally, now } = dram;
  while (requests.length > 0 && requests[0].answeredAt <= now) {
    const request = takeAt(requests, 0);
    dram.answers.push(request);
    if (request.isWrite) tally.writes++;
    else {
      tally.reads++;
      tally.readCycles += now - request.acceptedAt;
      addSample(tally.latencies, now - request.acceptedAt);
    }
    if (log) logAnswered(spec, request, log);
  }
}

/** Requests that have been accepted and not yet answered. */
export function unanswered({ tally }: Dram): number {
  return tally.accepted - tally.reads - tally.writes;
}

function isQuiet(spec: DramSpec, dram: Dram): boolean {
  const { bus } = dram;
  const isEmpty = unanswered(dram) === 0 && dram.draining === 0 && !wantsDrain(spec, dram);
  return isEmpty && bus.use === IDLE && dram.now >= bus.bookedUntil;
}

function work(spec: DramSpec, dram: Dram, ranking: Ranking | undefined, log?: EventLog): void {
  const { now } = dram;
  const isRefreshDue = now >= dram.refreshDueAt;
  if (isRefreshDue) stepRefresh(spec, dram, log);
  else if (now >= dram.nextChoiceAt) chooseCommand(spec, dram, ranking, log);
  clockBus(dram, isRefreshDue || now < dram.refreshedAt ? REFRESHING : dram.bus.obstacle, spec.timing.CL);
  if (!dram.isJammed) moveOne(spec, dram, ranking !== undefined, log);
  dram.now++;
  answerDue(spec, dram, dram.returning, log);
  if (dram.immediate.length > 0) answerDue(spec, dram, dram.immediate, log);
  if (dram.queued === 0 && isQuiet(spec, dram)) dram.quietUntil = dram.refreshDueAt;
}

/** One cycle. A `ranking` takes the place of the spec's scheduler. Events are stamped in this part's own cycles. */
export function stepDram(spec: DramSpec, dram: Dram, log?: EventLog, ranking?: Ranking): void {
  if (dram.now < dram.quietUntil) dram.now++;
  else work(spec, dram, ranking ?? rankingOf(spec.scheduler), log);
}

/** Passes over up to `most` cycles in which nothing would happen, and returns how many. */
export function skipQuiet(dram: Dram, most: number): number {
  const cycles = Math.max(0, Math.min(most, dram.quietUntil - dram.now));
  dram.now += cycles;
  return cycles;
}
