// Kim, Papamichael, Mutlu and Harchol-Balter, "Thread Cluster Memory Scheduling", simplified.
import { nextWeighted } from '../../../../engine/random';
import { sumOf } from '../../../../lib/numbers';
import { blankReadings, byStanding, lap, placesBy } from '../meter';
import type { Scheduler } from '../policy';
import type { MittsState, Reading } from '../state';

/** In the cores' cycles, like the quantum. */
const SHUFFLE_CYCLES = 800;

interface Tcm {
  readonly marks: Reading[];
  readonly standing: Int32Array;
  /** For a core in the bandwidth cluster, its weight in the shuffle; 0 in the latency cluster. */
  readonly niceness: Int32Array;
  clusterAt: number;
  shuffleAt: number;
}

/** The lightest cores go first, for as long as together they use at most 2 / cores of the bandwidth. */
function cluster(own: Tcm, laps: readonly Reading[]): void {
  const cores = laps.length;
  const intensity = placesBy(laps.map(({ reads, retired }) => reads / Math.max(1, retired)));
  const parallelism = placesBy(laps.map(({ bankTime, busy }) => bankTime / Math.max(1, busy)));
  const locality = placesBy(laps.map(({ shadowHits, served }) => shadowHits / Math.max(1, served)));
  let room = (2 / cores) * sumOf(laps, ({ served }) => served);
  for (let place = 0; place < cores; place++) {
    const core = intensity.indexOf(place);
    room -= laps[core].served;
    own.niceness[core] = room >= 0 ? 0 : cores + parallelism[core] - locality[core];
    own.standing[core] = 2 * cores - place;
  }
}

/** Draws the bandwidth cluster's order from the top down, so that nicer cores are on top more often. */
function shuffle({ niceness, standing }: Tcm, { random }: MittsState): void {
  const weights = [...niceness];
  for (let left = weights.filter((weight) => weight > 0).length; left > 0; left--) {
    const core = nextWeighted(random, 0, weights);
    standing[core] = left;
    weights[core] = 0;
  }
}

const tcm: Scheduler<Tcm> = {
  name: 'tcm',
  label: 'TCM',
  order: 120,
  usesQuantum: true,
  needsSamples: true,
  initial: (design) => ({
    marks: blankReadings(design),
    standing: new Int32Array(design.tiles.length),
    niceness: new Int32Array(design.tiles.length),
    clusterAt: design.params.quantum,
    shuffleAt: design.params.quantum,
  }),
  rank: ({ standing }, { source }, isHit) => byStanding(standing[source], isHit),
  clock(own, state, { params }) {
    if (state.now < Math.min(own.shuffleAt, own.clusterAt)) return false;
    if (state.now >= own.clusterAt) {
      cluster(own, lap(state, own.marks));
      own.clusterAt += params.quantum;
    }
    shuffle(own, state);
    own.shuffleAt = state.now + SHUFFLE_CYCLES;
    return true;
  },
  describe: ({ standing, niceness }, core) =>
    standing[core] === 0 ? 'not yet clustered' : `in the ${niceness[core] > 0 ? 'bandwidth' : 'latency'} cluster`,
};

export const records = [tcm];
