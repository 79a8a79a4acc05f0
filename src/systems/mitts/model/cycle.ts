/** One cycle of the cores.
 *
 *   core ─▶ gate* ─▶ shared cache ─▶ gate* ─▶ [ to memory ] ─▶ DRAM        * in one of the two places:
 *     ▲                  │ hit                                   │           the shaper, and any other throttle
 *     └──────────────────┴───────────────────────────────────────┘
 */
import type { EventLog } from '../../../engine/contract';
import * as Cache from '../../../parts/memory/cache/cache';
import { logOutcome } from '../../../parts/memory/cache/readings';
import { answerMiss, sendMiss, stepCore, suspendCore, takeWriteBack } from '../../../parts/memory/core/core';
import { NO_MISS } from '../../../parts/memory/core/state';
import { rerank } from '../../../parts/memory/dram/choice';
import { accept, canAccept, stepDram, takeAnswer } from '../../../parts/memory/dram/dram';
import type { Ranking } from '../../../parts/memory/dram/schedulers/ranking';
import { NONE, takeAt } from '../../../parts/memory/dram/state';
import { logPass, logSettle } from '../../../parts/memory/shaper/readings';
import { clockShaper, hold, mayPass, pass, settle } from '../../../parts/memory/shaper/shaper';
import { advanceSearch } from '../search/online';
import { CORE_PERIOD, dramPeriod } from './clocks';
import type { Design } from './design';
import { SAMPLE_EVERY, sampleQueues } from './meter';
import { inCoreTime, logEntry, logHold, mentionOf } from './readings/events';
import type { MittsState } from './state';

function isGateOpen(design: Design, state: MittsState, core: number, mshr: number, log?: EventLog): boolean {
  const { shaper } = design.tiles[core];
  if (design.throttle) return design.throttle.mayPass(state.throttle, core, state.now);
  if (mayPass(design.shapers[shaper], state.shapers[shaper])) return true;
  if (log) logHold(design, state, core, mshr, log);
  hold(state.shapers[shaper]);
  return false;
}

function passGate(
  design: Design,
  state: MittsState,
  core: number,
  mshr: number,
  readyAt: number,
  log?: EventLog,
): void {
  const { shaper } = design.tiles[core];
  design.throttle?.pass(state.throttle, core, state.now, design);
  const bin = pass(design.shapers[shaper], state.shapers[shaper], core * design.params.mshrs + mshr, readyAt);
  if (log) logPass(design.shapers[shaper], state.shapers[shaper], bin, mentionOf(design, state, core, mshr), log);
}

/** The cores take turns at the shared cache's one port. */
function sendMisses(design: Design, state: MittsState, log?: EventLog): void {
  const { cores, cache } = state;
  for (let step = 0, index = state.turn; step < cores.length; step++, index++) {
    if (index === cores.length) index = 0;
    const core = cores[index];
    if (core.offered === NO_MISS) continue;
    if (!design.gatesAfterCache && !isGateOpen(design, state, index, core.offered, log)) continue;
    if (!Cache.canEnter(design.cache, cache)) continue;
    const { address, missedAt } = core.misses[core.offered];
    if (!design.gatesAfterCache) passGate(design, state, index, core.offered, missedAt + 1, log);
    Cache.enter(design.cache, cache, address, index, sendMiss(core));
    state.turn = (index + 1) % cores.length;
  }
}

function stepCores(design: Design, state: MittsState, log?: EventLog): void {
  const { cores, cache } = state;
  let isAnyOffered = false;
  for (let index = 0; index < cores.length; index++) {
    const core = cores[index];
    const tile = design.tiles[index];
    if (index === 0 && state.online.isBreeding) suspendCore(core);
    else stepCore(tile.core, tile.program, core, log);
    if (core.offered !== NO_MISS) isAnyOffered = true;
    if (core.writeBacks.length === 0 || !Cache.canAcceptWriteBack(cache)) continue;
    Cache.acceptWriteBack(design.cache, cache, takeWriteBack(core) as number, index);
    design.throttle?.onInstall?.(state.throttle, index, state);
  }
  if (isAnyOffered) sendMisses(design, state, log);
}

function finishLookUp(design: Design, state: MittsState, probe: Cache.Probe, log?: EventLog): void {
  const { source, tag, isHit } = probe;
  const { shaper, core } = design.tiles[source];
  const bin = settle(design.shapers[shaper], state.shapers[shaper], source * design.params.mshrs + tag, isHit);
  if (log) {
    logOutcome(design.cache, state.cache, probe, mentionOf(design, state, source, tag), log);
    logSettle(design.shapers[shaper], state.shapers[shaper], bin, mentionOf(design, state, source, tag), log);
  }
  if (isHit) return answerMiss(core, state.cores[source], tag, log);
  design.throttle?.onMiss?.(state.throttle, probe, state);
  (design.gatesAfterCache ? state.gated[source] : state.toMemory).push(probe);
}

/** Threads that share a shaper take turns at being asked first. */
function releaseGated(design: Design, state: MittsState, log?: EventLog): void {
  const { gated } = state;
  for (let step = 0; step < gated.length; step++) {
    const core = (state.gateTurn + step) % gated.length;
    if (gated[core].length === 0 || !isGateOpen(design, state, core, gated[core][0].tag, log)) continue;
    const probe = takeAt(gated[core], 0);
    passGate(design, state, core, probe.tag, probe.dueAt, log);
    state.toMemory.push(probe);
    state.gateTurn = core + 1;
    return;
  }
}

/** One read and one write enter the controller in a DRAM cycle. */
function feedController(design: Design, state: MittsState, dramLog?: EventLog, log?: EventLog): void {
  const { dram, cache, toMemory } = state;
  if (toMemory.length > 0 && state.readsInside < design.params.queue) {
    const { address, source, tag } = takeAt(toMemory, 0);
    state.readsInside++;
    accept(design.dram, dram, address, false, source, tag, dramLog);
    if (log) logEntry(design, state, source, tag, log);
  }
  if (cache.evicted.length > 0 && canAccept(design.dram, dram, true)) {
    const { address, source } = Cache.takeEvicted(cache) as Cache.Evicted;
    accept(design.dram, dram, address, true, source, NONE, dramLog);
  }
}

function stepMemory(design: Design, state: MittsState, ranking: Ranking, log?: EventLog): void {
  const { dram, meter } = state;
  const { scheduler, throttle } = design;
  const dramLog = log && inCoreTime(log, state.now);
  feedController(design, state, dramLog, log);
  if (scheduler.clock?.(state.scheduler, state, design)) rerank(dram);
  const needsSamples = scheduler.needsSamples || throttle?.needsSamples || design.searchesOnline;
  if (needsSamples && (dram.now & (SAMPLE_EVERY - 1)) === 0) sampleQueues(design, state);
  stepDram(design.dram, dram, dramLog, ranking);
  for (let answer = takeAnswer(dram); answer; answer = takeAnswer(dram)) {
    if (answer.isWrite) continue;
    const { address, source, tag } = answer;
    state.readsInside--;
    meter.reads[source]++;
    if (meter.pollutedMshr[source] === tag) meter.pollutedBy[source] = NONE;
    Cache.fill(design.cache, state.cache, address, source);
    throttle?.onInstall?.(state.throttle, source, state);
    answerMiss(design.tiles[source].core, state.cores[source], tag, log);
  }
}

export function tick(design: Design, state: MittsState, ranking: Ranking, log?: EventLog): void {
  const { shapers, cache } = state;
  if (state.now >= state.online.nextAt) advanceSearch(design, state);
  state.now++;
  Cache.clockCache(cache);
  for (let index = 0; index < shapers.length; index++) clockShaper(design.shapers[index], shapers[index]);
  design.throttle?.clock?.(state.throttle, state, design);
  const outcome = Cache.takeOutcome(design.cache, cache);
  stepCores(design, state, log);
  if (outcome) finishLookUp(design, state, outcome, log);
  if (design.gatesAfterCache) releaseGated(design, state, log);
  if ((state.dramPhase += CORE_PERIOD) < dramPeriod(design.dram)) return;
  state.dramPhase -= dramPeriod(design.dram);
  stepMemory(design, state, ranking, log);
}
