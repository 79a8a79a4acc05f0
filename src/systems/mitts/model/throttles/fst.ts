// Ebrahimi, Lee, Mutlu and Patt, "Fairness via Source Throttling", simplified.
import { plural } from '../../../../engine/sentence';
import { NO_LINE } from '../../../../parts/memory/cache/tags';
import { setQuota } from '../../../../parts/memory/core/core';
import { LINE_BYTES } from '../../../../parts/memory/dram/address-map';
import { blankReadings, lap } from '../meter';
import type { Throttle } from '../policy';
import type { MittsState, Reading } from '../state';

/** In percent, of both a core's MSHRs and the cycles in which it may send. */
const LEVELS = [100, 50, 25, 10, 5, 4, 3, 2];
const UNFAIRNESS = 1.4;
const FAIR_INTERVALS_TO_RELAX = 4;
const INTERVALS_IN_QUANTUM = 4;
/** Evictions by other cores that are remembered for each core. A power of two. */
const FILTER_LINES = 2048;

interface Fst {
  readonly marks: Reading[];
  readonly blameMarks: Float64Array;
  readonly level: Int32Array;
  readonly freeAt: Float64Array;
  readonly lostLines: Float64Array;
  readonly lostTo: Uint8Array;
  fairIntervals: number;
  intervals: number;
}

function slotOf(core: number, line: number): number {
  return core * FILTER_LINES + (line & (FILTER_LINES - 1));
}

function judge(own: Fst, state: MittsState): void {
  const { level, blameMarks } = own;
  const slowdowns = lap(state, own.marks).map(({ cycles, excess }) => cycles / Math.max(1, cycles - excess));
  const slowest = slowdowns.indexOf(Math.max(...slowdowns));
  const row = slowest * level.length;
  const blame = Array.from(level, (_, core) => state.meter.blame[row + core] - blameMarks[row + core]);
  blameMarks.set(state.meter.blame);
  if (slowdowns[slowest] > UNFAIRNESS * Math.min(...slowdowns)) {
    const culprit = blame.indexOf(Math.max(...blame));
    level[culprit] = Math.min(LEVELS.length - 1, level[culprit] + 1);
    level[slowest] = Math.max(0, level[slowest] - 1);
    own.fairIntervals = 0;
  } else if (++own.fairIntervals % FAIR_INTERVALS_TO_RELAX === 0) level.set(level.map((each) => Math.max(0, each - 1)));
}

const fst: Throttle<Fst> = {
  name: 'fst',
  label: 'FST',
  order: 20,
  usesQuantum: true,
  isAfterCache: false,
  needsSamples: true,
  initial(design) {
    const cores = design.tiles.length;
    return {
      marks: blankReadings(design),
      blameMarks: new Float64Array(cores * cores),
      level: new Int32Array(cores),
      freeAt: new Float64Array(cores),
      lostLines: new Float64Array(cores * FILTER_LINES).fill(NO_LINE),
      lostTo: new Uint8Array(cores * FILTER_LINES),
      fairIntervals: 0,
      intervals: 0,
    };
  },
  mayPass: ({ freeAt }, core, now) => now >= freeAt[core],
  pass: ({ freeAt, level }, core, now) => void (freeAt[core] = now + 100 / LEVELS[level[core]]),
  clock(own, state, { params }) {
    if (state.now * INTERVALS_IN_QUANTUM < (own.intervals + 1) * params.quantum) return;
    own.intervals++;
    judge(own, state);
    state.cores.forEach((core, index) => setQuota(core, Math.ceil((params.mshrs * LEVELS[own.level[index]]) / 100)));
  },
  onInstall({ lostLines, lostTo }, core, { cache: { tags } }) {
    if (tags.evictedLine === NO_LINE || tags.evictedOwner === core) return;
    lostLines[slotOf(tags.evictedOwner, tags.evictedLine)] = tags.evictedLine;
    lostTo[slotOf(tags.evictedOwner, tags.evictedLine)] = core;
  },
  onMiss({ lostLines, lostTo }, { address, source, tag }, { meter }) {
    const slot = slotOf(source, address / LINE_BYTES);
    if (lostLines[slot] !== address / LINE_BYTES) return;
    lostLines[slot] = NO_LINE;
    meter.pollutedBy[source] = lostTo[slot];
    meter.pollutedMshr[source] = tag;
  },
  describe: ({ level }, core) => `level ${LEVELS[level[core]]}%`,
  explain: ({ freeAt, level }, core, now) =>
    `FST has throttled its core to ${LEVELS[level[core]]}%, which allows the next request in ${plural(Math.ceil(freeAt[core] - now), 'cycle')}.`,
};

export const records = [fst];
