import { verdictOf, type Claim, type Lab, type Setup } from '../../engine/claims';
import type { ParamValues } from '../../engine/params';
import type { Metrics } from '../../engine/readout-types';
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

async function metricsOf(lab: Lab, setup: Setup): Promise<Metrics> {
  return (await lab.run(setup)).metrics;
}

const IDLE = 'wait 200';
const CONTENDED = `shared data[4] at index * (nodes - 1) / 3
for round = 1 to rounds {
  if random(5) == 0 { data[random(4)] = 1000 * round + me } else { value = data[random(4)] }
}`;
const ONE_HOP = `shared x at 1
if me == 0 { for round = 1 to rounds { wait random(3); value = x } }`;
const AS_PRINTED = running(CONTENDED, { caches: true, copies: 2, rounds: 200, safeguards: false });
const LITERAL = random({ refusal: 'any' });
const SHUFFLE = { topology: 'shuffle', radix: 8, nodes: 64 };

function replicatedAccess(id: string, readPercent: number): Claim {
  const text = `shared x at 0, 1, 3, 2
for round = 1 to rounds {
  if random(100) < ${readPercent} { value = x } else { x = round }
}`;
  const setup = running(text, { nodes: 4, rounds: 4000, writeSlots: 64 });
  const published = (3 * (100 - readPercent) + 100) / 100;
  return {
    id,
    statement: `With 3 extra copies and ${readPercent}% reads, an access takes (1 − ${readPercent / 100}) × 3 + 1 memory cycles.`,
    source: thesis('equations 4.4 and 4.5'),
    published,
    tolerance: 'within 3%',
    setup,
    async measure(lab) {
      const cycles = 1 / ((await metricsOf(lab, setup)).accessRate * LOCAL_MICROSECONDS);
      const holds = Math.abs(cycles / published - 1) <= 0.03;
      const remark = holds
        ? `The four copies together give ${formatNumber(4 / cycles)} times one memory’s bandwidth.`
        : 'The equation takes the network to be ideal. A channel carries one packet in three memory cycles, and the updates fill it.';
      return { measured: cycles, verdict: verdictOf(holds), remark };
    },
  };
}

const grayZoneClaims: readonly Claim[] = [
  {
    id: 'idle-width',
    statement: 'In an idle network the gray zone is as wide as the diameter: in a 4-cube, a 6-cube and a 4×4 mesh.',
    source: thesis('sections 4.4.3.1 and 4.4.4'),
    published: '4, 6, 6',
    tolerance: 'exact',
    setup: running(IDLE, {}),
    async measure(lab) {
      const networks: ParamValues[] = [{}, { nodes: 64 }, { topology: 'mesh', radix: 4 }];
      const widths = [];
      for (const network of networks) widths.push((await metricsOf(lab, running(IDLE, network))).widestZone);
      return { measured: widths.join(', '), verdict: verdictOf(widths.join() === '4,6,6') };
    },
  },
  {
    id: 'through-a-root',
    statement: 'Min-trees through one root are no deeper than twice the diameter, here of a 16-node 2-shuffle.',
    source: thesis('section 4.4.3.2'),
    published: 'at most 8',
    tolerance: 'a bound',
    setup: running(IDLE, { topology: 'shuffle', minTrees: 'root' }),
    async measure(lab) {
      const { widestZone } = await metricsOf(lab, running(IDLE, { topology: 'shuffle', minTrees: 'root' }));
      return { measured: widestZone, verdict: verdictOf(widestZone <= 8) };
    },
  },
  {
    id: 'past-is-a-bound',
    statement: 'No packet in flight is older than past at its destination.',
    source: thesis('section 4.4.3.1'),
    published: 0,
    tolerance: 'exact, with every node accessing memory without pause',
    setup: random({ copies: 2 }),
    async measure(lab) {
      const { overtaken, packets } = await metricsOf(lab, random({ copies: 2 }));
      const remark = `Over ${formatNumber(packets)} packets, each compared only with the bound sent toward its destination.`;
      return { measured: overtaken, verdict: verdictOf(overtaken === 0), remark };
    },
  },
  {
    id: 'literal-refusal',
    statement: 'A node can refuse every packet older than the greatest bound that it has exported.',
    source: thesis('section 4.4.3.3'),
    published: 'done',
    tolerance: 'the program ends',
    setup: LITERAL,
    async measure(lab) {
      const { status } = await lab.run(LITERAL);
      const remark =
        'An empty node exports the present on its first dimension, so it refuses any packet that has aged at all.';
      return { measured: status, verdict: verdictOf(status === 'done'), ...(status !== 'done' && { remark }) };
    },
  },
  {
    id: 'fixed-expiry',
    statement:
      'With a fixed gray zone the best expiry time hardly depends on the share of synchronizing accesses: 0.1, 1 and 10%.',
    source: thesis('equations 4.1 and 4.2'),
    published: 'quite insensitive',
    tolerance: 'less than a factor of 2, for a factor of 100',
    measure() {
      const shares = [0.001, 0.01, 0.1];
      const best = shares.map(bestExpiry);
      const remark = `Programs then run ${best.map((expiry, i) => slowDown(expiry, shares[i]).toFixed(2)).join(', ')} times as long.`;
      return {
        measured: `${best.map((expiry) => expiry.toFixed(1)).join(', ')} µs`,
        verdict: verdictOf(best[0] < 2 * best[2]),
        remark,
      };
    },
  },
  {
    id: 'domains',
    statement: 'Local synchronization is faster than global, which congestion anywhere slows.',
    source: thesis('section 4.5.4'),
    published: 'faster',
    tolerance: 'in direction',
    setup: { preset: 'domains' },
    async measure(lab) {
      const local = (await metricsOf(lab, { preset: 'domains' })).firstRegionSync;
      const global = (await metricsOf(lab, { preset: 'domains', params: { domains: false } })).firstRegionSync;
      return {
        measured: `${formatNumber(local)} against ${formatNumber(global)} µs`,
        verdict: verdictOf(local < global),
      };
    },
  },
];

const memoryClaims: readonly Claim[] = [
  {
    id: 'weak-coherence',
    statement: 'With replicas and expiring caches, a read sees every write older than past, and all of its own node’s.',
    source: thesis('definition 3 and section 4.6'),
    published: 0,
    tolerance: 'exact: stale reads, with the mechanisms as printed',
    setup: AS_PRINTED,
    async measure(lab) {
      const { staleReads, reads } = await metricsOf(lab, AS_PRINTED);
      const guarded = await metricsOf(lab, { ...AS_PRINTED, params: { ...AS_PRINTED.params, safeguards: true } });
      const remark =
        `Of ${formatNumber(reads)} reads. A word is cached while an older write is still on its way, and then outlives that write’s ` +
        `gray zone. Writes are stamped here as they are issued. With our three safeguards: ${guarded.staleReads}.`;
      return { measured: staleReads, verdict: verdictOf(staleReads === 0), ...(staleReads > 0 && { remark }) };
    },
  },
  {
    id: 'causality',
    statement: 'Seeing y’s new value does not imply seeing an earlier write to x, until past has passed.',
    source: thesis('sections 4.2.4 and 4.5.3'),
    published: 'old, then new',
    tolerance: 'exact',
    setup: { preset: 'message-passing' },
    async measure(lab) {
      const { timeline } = await lab.run({ preset: 'message-passing' });
      const { model } = await lab.build({ preset: 'message-passing' });
      const seen = [...(model.output?.(timeline.run.state) ?? '').matchAll(/: (\d+)$/gm)].map(([, value]) =>
        value === '0' ? 'old' : 'new',
      );
      return { measured: seen.join(', then '), verdict: verdictOf(seen.join() === 'old,new') };
    },
  },
  {
    id: 't-buffer',
    statement: 'A T-buffer needs at most about 200 entries.',
    source: thesis('sections 4.5.1 and 4.9.2'),
    published: 'at most 200',
    tolerance: 'a bound',
    async measure(lab) {
      const flood = 'shared a[1024] at 0\nfor i = 0 to 63 { a[64 * me + i] = i }';
      const { mostTags, widestZone } = await metricsOf(lab, running(flood, {}));
      const remark = `With 16 nodes writing different words of one memory without pause. The gray zone reached ${formatNumber(0.45 * widestZone)} µs.`;
      return { measured: mostTags, verdict: verdictOf(mostTags <= 200), remark };
    },
  },
  {
    id: 'one-hop',
    statement: 'A remote read takes at least 900 ns longer than a local one.',
    source: thesis('section 4.6'),
    published: 'at least 900',
    tolerance: 'a bound, in ns, at one hop',
    setup: running(ONE_HOP, { rounds: 100 }),
    async measure(lab) {
      const extra = Math.round(
        1000 * ((await metricsOf(lab, running(ONE_HOP, { rounds: 100 }))).readLatency - LOCAL_MICROSECONDS),
      );
      return { measured: extra, verdict: verdictOf(extra >= 900) };
    },
  },
  {
    id: 'remote-ratio',
    statement: 'Remote access is generally 10 to 20 times slower than local.',
    source: thesis('section 4.6'),
    published: '10 to 20',
    tolerance: 'a range, for random reads in a 4-cube',
    setup: random({ pause: 20 }),
    async measure(lab) {
      const ratio = (await metricsOf(lab, random({ pause: 20 }))).readLatency / LOCAL_MICROSECONDS;
      return { measured: ratio, verdict: verdictOf(ratio >= 10 && ratio <= 20) };
    },
  },
  replicatedAccess('few-writes', 95),
  replicatedAccess('many-writes', 80),
  {
    id: 'two-copies',
    statement:
      'Two copies keep a 64-node cube from saturating: its read latency hardly changes when accesses come back to back.',
    source: thesis('section 4.8.2'),
    published: 1,
    tolerance: 'within 10%: latency without pauses, over that with long ones',
    setup: random({ nodes: 64, copies: 2 }),
    async measure(lab) {
      const growth = async (copies: number): Promise<number> => {
        const rounds = lab.full ? 500 : 40;
        const busy = await metricsOf(lab, random({ nodes: 64, copies, rounds }));
        return (
          busy.readLatency /
          (await metricsOf(lab, random({ nodes: 64, copies, rounds: rounds / 4, pause: 200 }))).readLatency
        );
      };
      const [one, two] = [await growth(1), await growth(2)];
      const remark = `With one copy it is ${formatNumber(one)}. Our workload has few local accesses, so one copy does not saturate its memories either.`;
      return { measured: two, verdict: two <= 1.1 ? 'same-direction' : 'not-reproduced', remark };
    },
  },
  {
    id: 'six-copies',
    statement: 'On a 64-node 8-shuffle, the updates for six copies make synchronization much slower.',
    source: thesis('section 4.8.2, figure 4-19'),
    published: 'a dramatic increase',
    tolerance: 'at least 1.5 times that with one copy',
    setup: random({ ...SHUFFLE, copies: 6 }),
    async measure(lab) {
      const rounds = lab.full ? 500 : 40;
      const one = (await metricsOf(lab, random({ ...SHUFFLE, rounds }))).syncLatency;
      const six = (await metricsOf(lab, random({ ...SHUFFLE, rounds, copies: 6 }))).syncLatency;
      const remark = `${formatNumber(six)} against ${formatNumber(one)} µs. His mix of accesses is not stated, and our writers hold the zone open until all copies are updated.`;
      return { measured: six / one, verdict: six >= 1.5 * one ? 'same-direction' : 'not-reproduced', remark };
    },
  },
  {
    id: 'spinning',
    statement: 'Expiring caches slow a spinning processor’s remote reads, the more so the wider the gray zone.',
    source: thesis('section 4.6.2'),
    published: 'falling',
    tolerance: 'in direction: reads in 600 stamps with no cache, then with one in a 3-cube and a 6-cube',
    async measure(lab) {
      const spin = 'shared flag at 1\nif me == 0 { wait until flag == 1 or now >= 600 }';
      const designs: ParamValues[] = [{ nodes: 8 }, { nodes: 8, caches: true }, { nodes: 64, caches: true }];
      const reads = [];
      for (const design of designs) reads.push((await metricsOf(lab, running(spin, design))).remoteReads);
      return { measured: reads.join(', '), verdict: verdictOf(reads[0] > reads[1] && reads[1] > reads[2]) };
    },
  },
];

export const coherenceClaims: readonly Claim[] = [...grayZoneClaims, ...memoryClaims];
