// The channel with its source of requests:  by hand, source ──▶ [ DRAM ] ──▶ answers
import type { EventLog, Host, Idling, InputFiles } from '../../../engine/contract';
import { pick } from '../../../lib/records';
import { accept, canAccept, skipQuiet, stepDram, takeAnswer, unanswered } from '../../../parts/memory/dram/dram';
import { channelOptions } from '../../../parts/memory/dram/params';
import { createDramSpec } from '../../../parts/memory/dram/spec';
import { createDram, NEVER, takeAt, type Dram, type Request } from '../../../parts/memory/dram/state';
import { TIMING_NAMES } from '../../../parts/memory/dram/timing';
import * as Custom from '../../../parts/memory/formats/ranking-function';
import type { DramParams } from './params';
import { createSource, fetchNext, trafficOf, type Source, type Traffic } from './source';

export const LIVES_KEPT = 4;

export interface Bench extends Traffic {
  readonly rankingFunction?: Custom.RankingFunction;
}

export interface BenchState {
  readonly dram: Dram;
  readonly source: Source;
  /** They go ahead of the source's. */
  byHand: { readonly address: number; readonly isWrite: boolean; readonly dueAt: number }[];
  lastAddress: number;
  /** Of a channel that is driven by hand: the answered reads among its latest requests. */
  answered: Request[];
  /** Over the answered reads: the cycles from when each was due. */
  cyclesFromDue: number;
  /** When the source's last request went in: the cycles that it was late, and the requests then unanswered. */
  lastOffer: { readonly lag: number; readonly queued: number } | null;
  readonly custom: Custom.CustomState;
}

export async function benchOf(params: DramParams, inputs: InputFiles, host: Host): Promise<Bench> {
  const isCustom = params.scheduler === 'custom';
  const spec = createDramSpec({
    ...channelOptions(params),
    ...pick(params, ['banks', 'rows', 'rowBytes', 'rowHitCap', 'readQueue', 'writeBuffer', 'bankQueue']),
    timing: pick(params, TIMING_NAMES),
    scheduler: isCustom ? 'fcfs' : params.scheduler,
  });
  const rankingFunction = isCustom ? await Custom.loadRankingFunction(inputs[Custom.RANKING_KEY], host) : undefined;
  return { ...trafficOf(params, spec, inputs.trace), rankingFunction };
}

export function initialState(bench: Bench, seed: number): BenchState {
  const [dram, source, custom] = [createDram(bench.spec), createSource(bench, seed), Custom.createCustomState(1)];
  return { dram, source, byHand: [], lastAddress: 0, answered: [], cyclesFromDue: 0, lastOffer: null, custom };
}

/** At most one request in a cycle. One that finds its queue full holds back all later ones. Its tag is when it was due. */
function offer(bench: Bench, state: BenchState, log?: EventLog): void {
  const { dram, source, byHand } = state;
  const { address, isWrite, dueAt } = byHand.length > 0 ? byHand[0] : source;
  if (!canAccept(bench.spec, dram, isWrite)) return;
  accept(bench.spec, dram, address, isWrite, 0, dueAt, log);
  state.lastAddress = address;
  if (byHand.length > 0) return void takeAt(byHand, 0);
  if (++source.sent === bench.count) state.lastOffer = { lag: dram.now - dueAt, queued: unanswered(dram) };
  fetchNext(bench, source);
}

function keepAnswer(state: BenchState, read: Request): void {
  const oldest = state.dram.tally.accepted - LIVES_KEPT;
  state.answered = [...state.answered, read].filter(({ serial }) => serial >= oldest);
}

export function tick(bench: Bench, state: BenchState, log?: EventLog): void {
  const { dram } = state;
  const { spec, rankingFunction } = bench;
  if (state.source.dueAt <= dram.now || state.byHand.length > 0) offer(bench, state, log);
  stepDram(spec, dram, log, rankingFunction && Custom.customRanking(rankingFunction, state.custom));
  for (let answer = takeAnswer(dram); answer; answer = takeAnswer(dram)) {
    if (answer.isWrite) continue;
    state.cyclesFromDue += answer.answeredAt - answer.tag;
    if (bench.params.pattern === 'none') keepAnswer(state, answer);
  }
}

export function isFinished({ dram, source, byHand, custom }: BenchState): boolean {
  return (source.dueAt === NEVER && byHand.length === 0 && unanswered(dram) === 0) || custom.failure.length > 0;
}

export const idling: Idling<BenchState> = {
  isIdle: ({ dram, byHand }) => dram.now < dram.quietUntil && byHand.length === 0,
  skip: ({ dram, source }, most) => skipQuiet(dram, Math.min(most, source.dueAt - dram.now)),
};
