// The FIFO from outside: numbered words go in, and a plain list holds what comes out.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createStreams, nextFraction } from '../../../../src/engine/random';
import { commitFifo, createFifo, readEdge, resetSide, writeEdge } from '../../../../src/parts/payne/fifo/fifo';
import { auditFifo } from '../../../../src/parts/payne/fifo/readings/audit';
import { mtbfExponent } from '../../../../src/parts/payne/fifo/readings/reliability';
import { createFifoSpec } from '../../../../src/parts/payne/fifo/spec';

const DRIFTING = { write: 10_000, read: 7013 };
const upTo = (last: number) => Array.from({ length: last }, (_, i) => i + 1);

/** Writes the words 1, 2, … and reads until nothing more comes. */
function drive({ words = 200, phase = 0, chances = [1, 1], seed = 1, reset, ...options }: any) {
  const spec = createFifoSpec({ depth: 4, periods: DRIFTING, ...options });
  const fifo = createFifo(spec, seed);
  const random = createStreams(seed, 'test');
  const next = { write: 0, read: phase };
  const out: number[] = [];
  let [sent, lastBusy, mostHeld] = [0, 0, 0];
  for (let now = 0; now - lastBusy < 12 * Math.max(spec.periods.write, spec.periods.read);) {
    now = Math.min(next.write, next.read);
    const [writes, reads] = [next.write === now, next.read === now];
    if (writes) writeEdge(fifo, sent < words && nextFraction(random, 0) < chances[0], sent + 1);
    if (reads) readEdge(fifo, sent === words || nextFraction(random, 0) < chances[1]);
    commitFifo(spec, fifo, now);
    if (writes && fifo.write.accepted) sent++;
    if (reads && fifo.read.accepted) out.push(fifo.read.word);
    if (writes) next.write += spec.periods.write;
    if (reads) next.read += spec.periods.read;
    if (sent < words || (reads && fifo.read.accepted)) lastBusy = now;
    if (now > 1e4 * words * Math.max(spec.periods.write, spec.periods.read)) throw new Error('It has locked.');
    mostHeld = Math.max(mostHeld, sent - out.length);
    if (reset?.when(sent, out.length)) reset = resetSide(fifo, reset.side);
  }
  const total = (key: 'falseSamples' | 'metastableBits') => fifo.write.synchronizer[key] + fifo.read.synchronizer[key];
  const seen = new Set(out);
  // What an onlooker would count.
  const missing = upTo(words).filter((word) => !seen.has(word)).length;
  const extra = out.length - seen.size;
  const { counts } = fifo.scoreboard;
  return {
    spec,
    fifo,
    out,
    mostHeld,
    missing,
    extra,
    counts,
    falseSamples: total('falseSamples'),
    metastable: total('metastableBits'),
  };
}

const period = fc.oneof(fc.integer({ min: 2000, max: 200_000 }), fc.constantFrom(2000, 4000, 10_000));
const share = fc.integer({ min: 0, max: 33 });
const chance = fc.constantFrom(0.2, 0.5, 0.9, 1);
const conditions = fc
  .record({
    periods: fc.record({ write: period, read: period }),
    phase: fc.oneof(fc.constant(0), fc.nat(200_000)),
    depth: fc.constantFrom(2, 2, 4, 8, 16, 64),
    stages: fc.integer({ min: 2, max: 4 }),
    shares: fc.tuple(share, share, share),
    chances: fc.tuple(chance, chance),
    seed: fc.nat(),
  })
  .map(({ shares, ...rest }) => {
    const [skew, window, spare] = shares.map((each) =>
      Math.floor((each / 100) * Math.min(...Object.values(rest.periods))),
    );
    return { ...rest, skew, window, spare, words: 150 };
  });

test.each([
  ['Gray', () => ({ design: 'gray' }), false],
  ['synchronized binary', () => ({ design: 'binary' }), true],
  ['an unregistered encoder', (spare: number) => ({ design: 'gray', encoderSkew: spare }), true],
])('%s never loses, repeats or reorders a word', (_, designOf, samplesFalsely) => {
  const totals = { falseSamples: 0, metastable: 0 };
  fc.assert(
    fc.property(conditions, ({ spare, ...given }) => {
      const { spec, fifo, out, mostHeld, falseSamples, metastable } = drive({ ...given, ...designOf(spare) });
      expect(out).toEqual(upTo(given.words));
      expect(mostHeld).toBeLessThanOrEqual(given.depth);
      expect(auditFifo(spec, fifo)).toEqual([]);
      totals.falseSamples += falseSamples;
      totals.metastable += metastable;
    }),
    { seed: 4, numRuns: 250 },
  );
  expect(totals.metastable).toBeGreaterThan(1000);
  expect(totals.falseSamples > 0).toBe(samplesFalsely);
});

test('without synchronizers, skew alone is survived but metastability loses and repeats words', () => {
  const given = { design: 'naive', words: 3000, chances: [0.7, 0.5], skew: 2000 };
  expect(drive(given).out).toEqual(upTo(3000));
  const { missing, extra, counts } = drive({ ...given, window: 2000 });
  expect(Math.min(missing, extra)).toBeGreaterThan(10);
  expect([counts.lost, counts.repeated]).toEqual([missing, extra]);
});

test('the wrong full test overwrites unread words', () => {
  const { out, mostHeld, missing, extra, counts } = drive({
    hasWrongFullTest: true,
    periods: { write: 10_000, read: 90_000 },
    words: 7,
  });
  // With the read pointer at 0, full rises at its mirror image, 7, and not at 4.
  expect(mostHeld).toBe(7);
  expect(out).toEqual([5, 6, 7, 4, 5, 6, 7]);
  expect([counts.lost, counts.repeated, counts.reordered]).toEqual([missing, extra, 1]);
});

test('a reader that is reset alone reads old words again', () => {
  const { out, counts } = drive({
    depth: 8,
    words: 5,
    reset: { side: 'read', when: (_: number, got: number) => got === 3 },
  });
  expect(out).toEqual([1, 2, 3, 1, 2, 3, 4, 5]);
  expect(counts).toMatchObject({ delivered: 5, repeated: 3 });
});

test('a writer that is reset alone sends the reader round the ring', () => {
  const { out, counts } = drive({ words: 3, reset: { side: 'write', when: (_: number, got: number) => got === 3 } });
  expect(out).toEqual([1, 2, 3, 0, 1, 2, 3, 0]);
  expect(counts).toMatchObject({ delivered: 3, repeated: 3, corrupted: 2 });
});

test.each([1, 2, 3])('with %i stages, failures come as often as the formula says', (stages) => {
  const [window, settling] = [2000, 5000];
  const { spec, fifo } = drive({ stages, window, settling, words: 60_000, depth: 16 });
  const seconds = fifo.now / 1e12;
  const byFormula =
    Math.exp(((stages - 1) * DRIFTING.read) / settling) / ((window / DRIFTING.read) * (60_000 / seconds));
  expect(seconds / fifo.read.synchronizer.failures / byFormula).toBeCloseTo(1, 1);
  expect(10 ** mtbfExponent(spec, fifo, 'read')! / byFormula).toBeCloseTo(1, 1);
});

test('a seed repeats its bad samples', () => {
  const [first, again, other] = [1, 1, 2].map((seed) => drive({ design: 'naive', window: 3000, seed }).out);
  expect(again).toEqual(first);
  expect(other).not.toEqual(first);
});
