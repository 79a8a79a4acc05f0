import fc from 'fast-check';
import { expect, test } from 'vitest';
import { auditShaper } from '../../../../src/parts/memory/shaper/readings';
import * as Shaper from '../../../../src/parts/memory/shaper/shaper';

const [BINS, WIDTH, REPLY] = [5, 4, 6];
const settings = { seed: 5, numRuns: Number(process.env.RUNS ?? 60) };
const allowances = fc.array(fc.nat(3), { minLength: BINS, maxLength: BINS }).filter((credits) => credits.some(Boolean));
const requests = fc.array(fc.record({ gap: fc.constantFrom(1, 1, 2, 5, 9, 30), isHit: fc.boolean() }), {
  minLength: 20,
  maxLength: 50,
});
const periods = fc.integer({ min: 10, max: 120 });

/** Each request is ready `gap` cycles after the last one left, and the cache replies after `REPLY`. */
function shape(charging, allowance, period, trace) {
  const spec = Shaper.createShaperSpec({ bins: BINS, binWidth: WIDTH, period, charging, tags: 64 });
  const shaper = Shaper.createShaper(spec, allowance);
  const sent = [] as any[];
  for (let settled = 0; settled < trace.length;) {
    Shaper.clockShaper(spec, shaper);
    const { now } = shaper;
    if (sent[settled]?.time + REPLY === now) {
      Object.assign(sent[settled], {
        settledAt: now,
        settledBin: Shaper.settle(spec, shaper, settled, trace[settled].isHit),
      });
      settled++;
    }
    const next = trace[sent.length];
    const readyAt = (sent.at(-1)?.time ?? 0) + next?.gap;
    if (next && now >= readyAt && Shaper.mayPass(spec, shaper))
      sent.push({ ...next, time: now, bin: Shaper.pass(spec, shaper, sent.length, readyAt) });
  }
  expect(auditShaper(spec, shaper)).toEqual([]);
  return sent;
}

function tally(keys: string[]) {
  return keys.reduce((counts, key) => counts.set(key, (counts.get(key) ?? 0) + 1), new Map<string, number>());
}

test('no period spends more than its credits from a bin, net of refunds', () => {
  const property = fc.property(
    fc.constantFrom('at-once', 'assume-miss'),
    allowances,
    periods,
    requests,
    (charging, credits, period, trace) => {
      const charged = shape(charging, credits, period, trace).filter(({ isHit }) => charging === 'at-once' || !isHit);
      for (const [key, count] of tally(charged.map(({ time, bin }) => `${bin} ${Math.floor(time / period)}`)))
        expect(count).toBeLessThanOrEqual(credits[parseInt(key)]);
    },
  );
  fc.assert(property, settings);
});

test('assuming a hit, a period overspends by no more than the misses in flight', () => {
  let overspent = 0;
  const property = fc.property(allowances, periods, requests, (credits, period, trace) => {
    const misses = shape('assume-hit', credits, period, trace).filter(({ isHit }) => !isHit);
    const most = Math.max(0, ...tally(misses.map(({ settledAt }) => `${Math.floor(settledAt / period)}`)).values());
    const total = credits.reduce((a, b) => a + b);
    expect(most).toBeLessThanOrEqual(total + REPLY);
    overspent += Number(most > total);
  });
  fc.assert(property, settings);
  expect(overspent).toBeGreaterThan(0);
});

test('no request uses a bin above its interval, and a hit is refunded to the bin that paid unless a refill came between', () => {
  const property = fc.property(allowances, periods, requests, (credits, period, trace) => {
    shape('assume-miss', credits, period, trace).forEach(({ time, bin, isHit, settledAt, settledBin }, index, sent) => {
      expect(bin * WIDTH).toBeLessThanOrEqual(time - (sent[index - 1]?.time ?? -Infinity));
      expect(settledBin).toBe(
        isHit && Math.floor(time / period) === Math.floor(settledAt / period) ? bin : Shaper.NO_BIN,
      );
    });
  });
  fc.assert(property, settings);
});

test('each request leaves when, and pays from where, the rules say', () => {
  const property = fc.property(allowances, periods, requests, (allowance, period, trace) => {
    let [time, last, credits] = [0, -Infinity, [...allowance]];
    const expected = trace.map(({ gap }) => {
      for (const ready = time + gap; ;) {
        if (++time % period === 0) credits = [...allowance];
        const bin = credits.findLastIndex((left, each) => left > 0 && each * WIDTH <= time - last);
        if (time < ready || bin < 0) continue;
        credits[bin]--;
        return [(last = time), bin];
      }
    });
    expect(shape('at-once', allowance, period, trace).map((each) => [each.time, each.bin])).toEqual(expected);
  });
  fc.assert(property, settings);
});

test('ample credits in bin 0 equal no shaper', () => {
  const property = fc.property(
    fc.constantFrom('at-once', 'assume-miss', 'assume-hit'),
    periods,
    requests,
    (charging, period, trace) => {
      const times = (credits) => shape(charging, credits, period, trace).map(({ time }) => time);
      expect(times([1024])).toEqual(times(undefined));
    },
  );
  fc.assert(property, settings);
});

test('credits in bin i alone keep requests i widths apart', () => {
  const property = fc.property(fc.nat(BINS - 1), periods, requests, (bin, period, trace) => {
    const sent = shape('assume-miss', [...Array(bin).fill(0), 5], period, trace);
    expect(Math.min(...sent.slice(1).map(({ time }, index) => time - sent[index].time))).toBeGreaterThanOrEqual(
      bin * WIDTH,
    );
  });
  fc.assert(property, settings);
});
