import { against, fromMetrics, listed, type Claim, type Lab, type Setup } from '../../engine/claims';
import type { ParamValues } from '../../engine/params';
import { atLeast, atMost, below, between, exact, falling, firstLower, withinPercent } from '../../engine/tolerances';
import { formatNumber } from '../../lib/numbers';
import { thesis } from '../../parts/nowatzyk/thesis';
import { bestExpiry, slowDown } from './fixed-expiry';

const LOCAL_MICROSECONDS = 0.15;

function running(text: string, params: ParamValues): Setup {
  return { params: { program: 'custom', ...params }, inputs: { programFile: { name: 'claim.txt', text } } };
}

function random(params: ParamValues): Setup {
  return { params: { program: 'synthetic', pause: 0, rounds: 100, ...params } };
}

const IDLE = 'wait 200';
const CONTENDED = `shared data[4] at index * (nodes - 1) / 3
for round = 1 to rounds {
  if random(5) == 0 { data[random(4)] = 1000 * round + me } else { value = data[random(4)] }
}`;
const ONE_HOP = `shared x at 1
if me == 0 { for round = 1 to rounds { wait random(3); value = x } }`;
const FLOOD = 'shared a[1024] at 0\nfor i = 0 to 63 { a[64 * me + i] = i }';
const SPIN = 'shared flag at 1\nif me == 0 { wait until flag == 1 or now >= 600 }';
const SHUFFLE = { topology: 'shuffle', radix: 8, nodes: 64 };

function inEach(lab: Lab, program: string, designs: readonly ParamValues[], metric: string): Promise<number[]> {
  return Promise.all(designs.map(async (design) => (await lab.metrics(running(program, design)))[metric]));
}

function replicatedAccess(id: string, readPercent: number): Claim {
  const text = `shared x at 0, 1, 3, 2
for round = 1 to rounds {
  if random(100) < ${readPercent} { value = x } else { x = round }
}`;
  return {
    id,
    statement: `With 3 extra copies and ${readPercent}% reads, an access takes (1 − ${readPercent / 100}) × 3 + 1 memory cycles.`,
    source: thesis('equations 4.4 and 4.5'),
    published: (3 * (100 - readPercent) + 100) / 100,
    tolerance: withinPercent(3),
    whyNot:
      'The equation takes the network to be ideal. A channel carries one packet in three memory cycles, and the updates fill it.',
    setup: running(text, { nodes: 4, rounds: 4000, writeSlots: 64 }),
    measure: fromMetrics(({ accessRate }) => {
      const value = 1 / (accessRate * LOCAL_MICROSECONDS);
      return {
        value,
        remark: `The four copies together give ${formatNumber(4 / value)} times one memory’s bandwidth.`,
      };
    }),
  };
}

export const coherenceClaims: readonly Claim[] = [
  {
    id: 'idle-width',
    statement: 'In an idle network the gray zone is as wide as the diameter: in a 4-cube, a 6-cube and a 4×4 mesh.',
    source: thesis('sections 4.4.3.1 and 4.4.4'),
    published: [4, 6, 6],
    tolerance: exact(),
    setup: running(IDLE, {}),
    measure: (lab) => inEach(lab, IDLE, [{}, { nodes: 64 }, { topology: 'mesh', radix: 4 }], 'widestZone'),
  },
  {
    id: 'through-a-root',
    statement: 'Min-trees through one root are no deeper than twice the diameter, here of a 16-node 2-shuffle.',
    source: thesis('section 4.4.3.2'),
    published: 'at most 8',
    tolerance: atMost(8),
    setup: running(IDLE, { topology: 'shuffle', minTrees: 'root' }),
    measure: fromMetrics(({ widestZone }) => widestZone),
  },
  {
    id: 'past-is-a-bound',
    statement: 'No packet in flight is older than past at its destination.',
    source: thesis('section 4.4.3.1'),
    published: 0,
    tolerance: exact('with every node accessing memory without pause'),
    setup: random({ copies: 2 }),
    measure: fromMetrics(({ overtaken, packets }) => ({
      value: overtaken,
      remark: `Over ${formatNumber(packets)} packets, each compared only with the bound sent toward its destination.`,
    })),
  },
  {
    id: 'literal-refusal',
    statement: 'A node can refuse every packet older than the greatest bound that it has exported.',
    source: thesis('section 4.4.3.3'),
    published: 'done',
    tolerance: exact('the program ends'),
    setup: random({ refusal: 'any' }),
    measure: async (lab, setup) => (await lab.run(setup)).status,
    whyNot: 'An empty node exports the present on its first dimension, so it refuses any packet that has aged at all.',
  },
  {
    id: 'fixed-expiry',
    statement:
      'With a fixed gray zone the best expiry time hardly depends on the share of synchronizing accesses: 0.1, 1 and 10%.',
    source: thesis('equations 4.1 and 4.2'),
    published: 'quite insensitive',
    tolerance: below(2, 'the longest of the three times, over the shortest'),
    measure() {
      const shares = [0.001, 0.01, 0.1];
      const best = shares.map(bestExpiry);
      const remark = `Programs then run ${best.map((expiry, i) => slowDown(expiry, shares[i]).toFixed(2)).join(', ')} times as long.`;
      return { ...listed(best, 1, 'µs'), value: Math.max(...best) / Math.min(...best), remark };
    },
  },
  {
    id: 'domains',
    statement: 'Local synchronization is faster than global, which congestion anywhere slows.',
    source: thesis('section 4.5.4'),
    published: 'faster',
    tolerance: firstLower('the time that a synchronization takes, with domains and without'),
    setup: { preset: 'domains' },
    async measure(lab, setup) {
      const [local, global] = [await lab.metrics(setup), await lab.metrics({ ...setup, params: { domains: false } })];
      return against(local.firstRegionSync, global.firstRegionSync, 'µs');
    },
  },
  {
    id: 'weak-coherence',
    statement: 'With replicas and expiring caches, a read sees every write older than past, and all of its own node’s.',
    source: thesis('definition 3 and section 4.6'),
    published: 0,
    tolerance: exact('stale reads, with the mechanisms as printed'),
    setup: running(CONTENDED, { caches: true, copies: 2, rounds: 200, safeguards: false }),
    async measure(lab, setup) {
      const { staleReads, reads } = await lab.metrics(setup);
      const guarded = await lab.metrics({ ...setup, params: { ...setup.params, safeguards: true } });
      const whyNot =
        `Of ${formatNumber(reads)} reads. A word is cached while an older write is still on its way, and then outlives that write’s ` +
        `gray zone. Writes are stamped here as they are issued. With our three safeguards: ${guarded.staleReads}.`;
      return { value: staleReads, whyNot };
    },
  },
  {
    id: 'causality',
    statement: 'Seeing y’s new value does not imply seeing an earlier write to x, until past has passed.',
    source: thesis('sections 4.2.4 and 4.5.3'),
    published: 'old, then new',
    tolerance: exact(),
    setup: { preset: 'message-passing' },
    async measure(lab, setup) {
      const { model, run } = (await lab.run(setup)).timeline;
      const seen = [...(model.output?.(run.state) ?? '').matchAll(/: (\d+)$/gm)];
      return seen.map(([, value]) => (value === '0' ? 'old' : 'new')).join(', then ');
    },
  },
  {
    id: 't-buffer',
    statement: 'A T-buffer needs at most about 200 entries.',
    source: thesis('sections 4.5.1 and 4.9.2'),
    published: 'at most 200',
    tolerance: atMost(200),
    async measure(lab) {
      const { mostTags, widestZone } = await lab.metrics(running(FLOOD, {}));
      const remark = `With 16 nodes writing different words of one memory without pause. The gray zone reached ${formatNumber(0.45 * widestZone)} µs.`;
      return { value: mostTags, remark };
    },
  },
  {
    id: 'one-hop',
    statement: 'A remote read takes at least 900 ns longer than a local one.',
    source: thesis('section 4.6'),
    published: 'at least 900',
    tolerance: atLeast(900, 'ns, at one hop'),
    setup: running(ONE_HOP, { rounds: 100 }),
    measure: fromMetrics(({ readLatency }) => 1000 * (readLatency - LOCAL_MICROSECONDS)),
  },
  {
    id: 'remote-ratio',
    statement: 'Remote access is generally 10 to 20 times slower than local.',
    source: thesis('section 4.6'),
    published: '10 to 20',
    tolerance: between(10, 20, 'for random reads in a 4-cube'),
    setup: random({ pause: 20 }),
    measure: fromMetrics(({ readLatency }) => readLatency / LOCAL_MICROSECONDS),
  },
  replicatedAccess('few-writes', 95),
  replicatedAccess('many-writes', 80),
  {
    id: 'two-copies',
    statement:
      'Two copies keep a 64-node cube from saturating: its read latency hardly changes when accesses come back to back.',
    source: thesis('section 4.8.2'),
    published: 1,
    direction: withinPercent(10, 'latency without pauses, over that with long ones'),
    setup: random({ nodes: 64, copies: 2 }),
    async measure(lab) {
      const growth = async (copies: number): Promise<number> => {
        const rounds = lab.full ? 500 : 40;
        const busy = await lab.metrics(random({ nodes: 64, copies, rounds }));
        const quiet = await lab.metrics(random({ nodes: 64, copies, rounds: rounds / 4, pause: 200 }));
        return busy.readLatency / quiet.readLatency;
      };
      const remark = `With one copy it is ${formatNumber(await growth(1))}. Our workload has few local accesses, so one copy does not saturate its memories either.`;
      return { value: await growth(2), remark };
    },
  },
  {
    id: 'six-copies',
    statement: 'On a 64-node 8-shuffle, the updates for six copies make synchronization much slower.',
    source: thesis('section 4.8.2, figure 4-19'),
    published: 'a dramatic increase',
    direction: atLeast(1.5, 'the time with six copies, over that with one'),
    setup: random({ ...SHUFFLE, copies: 6 }),
    async measure(lab) {
      const rounds = lab.full ? 500 : 40;
      const one = (await lab.metrics(random({ ...SHUFFLE, rounds }))).syncLatency;
      const six = (await lab.metrics(random({ ...SHUFFLE, rounds, copies: 6 }))).syncLatency;
      const remark = `${formatNumber(six)} against ${formatNumber(one)} µs. His mix of accesses is not stated, and our writers hold the zone open until all copies are updated.`;
      return { value: six / one, remark };
    },
  },
  {
    id: 'spinning',
    statement: 'Expiring caches slow a spinning processor’s remote reads, the more so the wider the gray zone.',
    source: thesis('section 4.6.2'),
    published: 'falling',
    tolerance: falling('reads in 600 stamps with no cache, then with one in a 3-cube and a 6-cube'),
    measure: (lab) =>
      inEach(lab, SPIN, [{ nodes: 8 }, { nodes: 8, caches: true }, { nodes: 64, caches: true }], 'remoteReads'),
  },
];
