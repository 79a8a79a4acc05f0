// The banner: what the controller has just done, or how the run ended.
import { judgeBacklog, longerRun, STABLE_MARGIN, TOO_SHORT, unsettledStatus } from '../../../engine/backlog';
import type { LoadVerdict } from '../../../engine/backlog';
import type { Status } from '../../../engine/readout-types';
import { done, roundPercent, running, saturated, status } from '../../../engine/readouts';
import { plainText, plural, say, type Sentence } from '../../../engine/sentence';
import { formatNumber } from '../../../lib/numbers';
import { BUS_LOSSES, busCycles } from '../../../parts/memory/dram/bus';
import { holdOf } from '../../../parts/memory/dram/readings/holds';
import { namesOf } from '../../../parts/memory/dram/readings/names';
import { BUS_USES, DATA, IDLE, type Dram } from '../../../parts/memory/dram/state';
import { BURST_CYCLES } from '../../../parts/memory/dram/timing';
import { failureStatus } from '../../../parts/memory/formats/ranking-function';
import { isFinished, type Bench, type BenchState } from './bench';
import { metricsOf } from './metrics';
import { isGenerated, MOST_REQUESTS } from './params';

/** A source that is this many cycles behind is overloading the channel. */
const OVERLOAD_LAG = 500;

const STATES: Readonly<Partial<Record<string, string>>> = { data: 'has its data on the way', ready: 'is ready to go' };

function limitOf(dram: Dram): string {
  const cycles = busCycles(dram);
  const worst = BUS_LOSSES.reduce((a, b) => (cycles[b] > cycles[a] ? b : a));
  const share = (use: number): string => roundPercent(cycles[use], dram.now);
  const loss =
    cycles[worst] > cycles[IDLE]
      ? `its largest loss is ${BUS_USES[worst]}, ${share(worst)}`
      : `is idle for ${share(IDLE)}`;
  return `carries data for ${share(DATA)} of the time, and ${loss}.`;
}

/** Of generated traffic, by the backlog at its last request, and by how long reads were kept waiting. */
function verdictOn({ params, spec, count }: Bench, state: BenchState): LoadVerdict {
  const { dram, source, cyclesFromDue, lastOffer } = state;
  if (!lastOffer) return 'stable';
  const { tRC, tRFC } = spec.timing;
  const [gap, deviation] = [BURST_CYCLES / source.load, Math.sqrt(count)];
  // Even an idle channel may take two row cycles and a refresh over a request, and it gathers writes.
  const usual = 1 + (2 * tRC + (params.refresh ? tRFC : 0)) / gap + (params.writeShare > 0 ? params.writeBuffer : 0);
  const meanWait = cyclesFromDue / Math.max(1, dram.tally.reads) - 2 * tRC;
  const verdict = judgeBacklog(lastOffer.lag / gap + lastOffer.queued - usual, deviation);
  if (verdict !== 'stable') return verdict;
  return source.load < 1 && meanWait / gap <= STABLE_MARGIN * deviation ? 'stable' : 'in-doubt';
}

function finalStatus(bench: Bench, state: BenchState): Status {
  const { dram } = state;
  if (dram.tally.accepted === 0) {
    const advice = bench.params.pattern === 'trace' ? 'Choose a trace file.' : 'Send a read with the buttons below.';
    return status('done', 'quiet', 'No requests', advice);
  }
  const latency =
    dram.tally.reads > 0 ? `A read took ${formatNumber(metricsOf(bench, state).readLatency)} cycles on average. ` : '';
  const detail = say`${latency}The ${{ ...namesOf(bench.spec).bus(), text: 'bus' }} ${limitOf(dram)}`;
  const verdict = isGenerated(bench.params) ? verdictOn(bench, state) : 'stable';
  if (verdict === 'overloaded') {
    const late = say`Requests came faster than they were served, and queued outside the controller.`;
    return saturated('Saturated', say`${late} ${detail}`);
  }
  if (verdict === 'in-doubt')
    return unsettledStatus(`${plainText(detail)} ${TOO_SHORT}`, longerRun('requests', bench.count, MOST_REQUESTS));
  return done(`${plural(dram.tally.accepted, 'request')} served`, detail);
}

function narration({ spec }: Bench, { dram }: BenchState): Sentence {
  const waiting = [...dram.banks.flatMap(({ queue }) => queue), ...dram.readQueue, ...dram.returning];
  if (waiting.length === 0) return say`No read waits.`;
  const oldest = waiting.reduce((a, b) => (b.serial < a.serial ? b : a));
  const { label, timing, rival } = holdOf(spec, dram, oldest);
  const who = say`The oldest request, ${namesOf(spec).request(oldest)},`;
  if (timing) return say`${who} waits for ${label}.`;
  if (rival !== undefined) return say`${who} is ${label}.`;
  return say`${who} ${STATES[label] ?? `waits: ${label}`}.`;
}

export function statusOf(bench: Bench, state: BenchState): Status {
  const { dram, source, custom } = state;
  if (custom.failure !== '') return failureStatus(custom);
  if (isFinished(state)) return finalStatus(bench, state);
  const names = namesOf(bench.spec);
  if (dram.now - source.dueAt > OVERLOAD_LAG) {
    const detail = say`Requests come faster than they are served. The ${{ ...names.bus(), text: 'bus' }} ${limitOf(dram)}`;
    return status('running', 'warning', 'Overloaded', detail);
  }
  if (dram.now >= dram.refreshDueAt || dram.now < dram.refreshedAt)
    return running('Refreshing', say`Every request waits for the ${names.refresh()}.`);
  return running('Running', narration(bench, state));
}
