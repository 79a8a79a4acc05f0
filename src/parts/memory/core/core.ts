/** An out-of-order core, as memory sees it. Only loads that miss take time.
 *
 *   program ──▶ [ window ] ──▶ retire
 *                   └──▶ [ L1 ] ─┬─▶ [ MSHRs ] ──▶ offeredMiss, sendMiss ··· answerMiss
 *                                └─▶ [ write-backs ] ──▶ takeWriteBack
 *
 * In each cycle: `stepCore`, then use its ports. No instruction enters while a miss is offered and not sent.
 */
import type { EventLog } from '../../../engine/contract';
import { nextBelow, nextFraction } from '../../../engine/random';
import { install, lookUp, NO_LINE } from '../cache/tags';
import { LINE_BYTES } from '../dram/address-map';
import { takeAt } from '../dram/state';
import { advance, type Program } from './program';
import { logAnswer, logMiss } from './readings';
import {
  blankCore,
  CHASING,
  HELD,
  MSHRS_FULL,
  NO_LOAD,
  NO_MISS,
  RUNNING,
  SUSPENDED,
  WINDOW_FULL,
  WRITE_BACK_ROOM,
  WRITING_BACK,
  type Core,
  type CoreSpec,
  type Miss,
} from './state';

function fetchAccess({ base, uncached }: CoreSpec, program: Program, { cursor, random }: Core): void {
  advance(program, cursor);
  const goesUncached = uncached.share > 0 && nextFraction(random, 0) < uncached.share;
  cursor.address = goesUncached
    ? uncached.base + nextBelow(random, 0, uncached.bytes / LINE_BYTES) * LINE_BYTES
    : base + cursor.address;
}

function isUncached({ uncached }: CoreSpec, address: number): boolean {
  return address >= uncached.base && address < uncached.base + uncached.bytes;
}

/** The program that it runs depends on the seed and the spec's path alone. */
export function createCore(spec: CoreSpec, program: Program, seed: number): Core {
  const core = blankCore(spec, seed);
  fetchAccess(spec, program, core);
  return core;
}

/** Takes the next access through the L1 in no time, to warm the caches. `beyond` gets what leaves the L1. */
export function warmOnce(
  spec: CoreSpec,
  program: Program,
  core: Core,
  beyond?: (address: number, isDirty: boolean) => void,
): void {
  const { address, isWrite, writeBack } = core.cursor;
  if (writeBack !== NO_LINE) beyond?.(spec.base + writeBack, true);
  if (!isUncached(spec, address) && !lookUp(spec.l1, core.l1, address, isWrite)) {
    beyond?.(address, false);
    const victim = install(spec.l1, core.l1, address, isWrite);
    if (victim !== NO_LINE) beyond?.(victim, true);
  }
  fetchAccess(spec, program, core);
}

function pendingFor({ misses }: Core, address: number): number {
  for (let mshr = 0; mshr < misses.length; mshr++)
    if (misses[mshr].address === address && misses[mshr].serial !== NO_MISS) return mshr;
  return NO_MISS;
}

function openMiss(spec: CoreSpec, core: Core, uncached: boolean, log?: EventLog): number {
  let mshr = 0;
  while (core.misses[mshr].serial !== NO_MISS) mshr++;
  const miss = core.misses[mshr];
  miss.serial = core.missCount++;
  miss.address = core.cursor.address;
  miss.isWrite = core.cursor.isWrite;
  miss.isUncached = uncached;
  miss.missedAt = core.now;
  core.inFlight++;
  core.offered = mshr;
  if (log) logMiss(spec, core, miss, log);
  return mshr;
}

/** Puts the next access in the window, or returns why not. A store retires at once; a load, when its data is back. */
function insertAccess(spec: CoreSpec, program: Program, core: Core, log?: EventLog): number {
  const { address, isWrite, isChasing, writeBack } = core.cursor;
  if (isChasing && core.lastLoad !== NO_MISS) return CHASING;
  if (core.writeBacks.length >= WRITE_BACK_ROOM) return WRITING_BACK;
  if (core.inFlight >= core.quota) return MSHRS_FULL;
  const uncached = isUncached(spec, address);
  let mshr = uncached ? NO_MISS : pendingFor(core, address);
  if (mshr !== NO_MISS) core.misses[mshr].isWrite ||= isWrite;
  else if (uncached || !lookUp(spec.l1, core.l1, address, isWrite)) mshr = openMiss(spec, core, uncached, log);
  if (!isWrite) core.lastLoad = mshr;
  if (!isWrite && mshr !== NO_MISS) {
    core.misses[mshr].firstLoad = Math.min(core.misses[mshr].firstLoad, core.inserted);
    core.oldestLoad = Math.min(core.oldestLoad, core.inserted);
  }
  if (writeBack !== NO_LINE) core.writeBacks.push(spec.base + writeBack);
  core.inserted++;
  fetchAccess(spec, program, core);
  return RUNNING;
}

function insert(spec: CoreSpec, program: Program, core: Core, log?: EventLog): number {
  const { cursor, inserted: before } = core;
  const limit = Math.min(before + spec.width, core.retired + spec.window);
  let stall = core.offered === NO_MISS ? RUNNING : HELD;
  while (stall === RUNNING && core.inserted < limit) {
    if (cursor.gap > 0) {
      const others = Math.min(cursor.gap, limit - core.inserted);
      cursor.gap -= others;
      core.inserted += others;
    } else stall = core.offered === NO_MISS ? insertAccess(spec, program, core, log) : HELD;
  }
  if (core.inserted > before) return RUNNING;
  return stall === RUNNING ? WINDOW_FULL : stall;
}

/** One cycle. Events are stamped in this part's own cycles. */
export function stepCore(spec: CoreSpec, program: Program, core: Core, log?: EventLog): void {
  if (!core.isAsleep) {
    const before = core.retired;
    core.retired = Math.min(before + spec.width, core.inserted, core.oldestLoad);
    core.stall = insert(spec, program, core, log);
    core.isAsleep = core.stall !== RUNNING && core.retired === before;
  }
  core.cycles[core.stall]++;
  core.now++;
}

/** In place of `stepCore`: a cycle that other software takes from the program. */
export function suspendCore(core: Core): void {
  core.stall = SUSPENDED;
  core.isAsleep = false;
  core.cycles[SUSPENDED]++;
  core.now++;
}

export function offeredMiss({ offered, misses }: Core): Miss | undefined {
  return offered === NO_MISS ? undefined : misses[offered];
}

/** The offered miss leaves. Returns its MSHR, which its answer must name. */
export function sendMiss(core: Core): number {
  const mshr = core.offered;
  core.misses[mshr].sentAt = core.now;
  core.offered = NO_MISS;
  core.isAsleep = false;
  return mshr;
}

/** The data, or the acknowledgement of an uncached store, is back. It is never refused. */
export function answerMiss(spec: CoreSpec, core: Core, mshr: number, log?: EventLog): void {
  const { misses } = core;
  const miss = misses[mshr];
  if (log) logAnswer(spec, core, miss, log);
  const victim = miss.isUncached ? NO_LINE : install(spec.l1, core.l1, miss.address, miss.isWrite);
  if (victim !== NO_LINE) core.writeBacks.push(victim);
  core.answered++;
  core.missCycles += core.now - miss.missedAt;
  miss.serial = NO_MISS;
  miss.firstLoad = NO_LOAD;
  core.inFlight--;
  if (core.lastLoad === mshr) core.lastLoad = NO_MISS;
  core.oldestLoad = NO_LOAD;
  for (let other = 0; other < misses.length; other++)
    if (misses[other].firstLoad < core.oldestLoad) core.oldestLoad = misses[other].firstLoad;
  core.isAsleep = false;
}

/** The address of the oldest dirty line, if any. It needs no answer. */
export function takeWriteBack(core: Core): number | undefined {
  if (core.writeBacks.length === 0) return undefined;
  core.isAsleep = false;
  return takeAt(core.writeBacks, 0);
}

export function setQuota(core: Core, mshrs: number): void {
  core.quota = mshrs;
  core.isAsleep = false;
}
