import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as Cache from '../../../../src/parts/memory/cache/cache';
import { ownersBySet } from '../../../../src/parts/memory/cache/readings';
import { createTags, install, lookUp, NO_LINE } from '../../../../src/parts/memory/cache/tags';

test('hits and write-backs are those of a plain list for each set', () => {
  const accesses = fc.array(fc.tuple(fc.nat(40), fc.boolean()), { minLength: 50, maxLength: 150 });
  const property = fc.property(fc.constantFrom(1, 2, 4), accesses, (ways, trace) => {
    const spec = Cache.createCacheSpec({ bytes: 4 * ways * 64, ways });
    const tags = createTags(spec);
    const sets = [[], [], [], []] as { address: number; isDirty: boolean }[][];
    const [actual, expected] = [[], []] as unknown[][];
    for (const [line, isWrite] of trace) {
      const [address, set] = [2 ** 46 + line * 64, sets[line % 4]];
      const at = set.findIndex((each) => each.address === address);
      const isDirty = (at >= 0 && set.splice(at, 1)[0].isDirty) || isWrite;
      const victim = set.push({ address, isDirty }) > ways ? set.shift() : undefined;
      expected.push(at >= 0 || (victim?.isDirty ? victim.address : NO_LINE));
      actual.push(lookUp(spec, tags, address, isWrite) || install(spec, tags, address, isWrite));
    }
    expect(actual).toEqual(expected);
  });
  fc.assert(property, { seed: 1, numRuns: Number(process.env.RUNS ?? 30) });
});

test('outcomes that are not taken hold back new look-ups, and an uncached one never hits', () => {
  const spec = Cache.createCacheSpec({ latency: 3 });
  const cache = Cache.createCache(spec);
  Cache.fill(spec, cache, 0, 0);
  let wave = '';
  for (let cycle = 0; cycle < 6; cycle++, Cache.clockCache(cache)) {
    wave += Cache.canEnter(spec, cache) ? 'E' : '.';
    if (wave.endsWith('E')) Cache.enter(spec, cache, 0, 0, cycle, cycle === 1);
  }
  expect(wave).toBe('EEE...');
  expect([0, 1, 2].map(() => Cache.takeOutcome(spec, cache)?.isHit)).toEqual([true, false, true]);
});

test('a set is drawn from its most recently used line to the next one out', () => {
  const spec = Cache.createCacheSpec({ bytes: 2 * 4 * 64, ways: 4, owners: 3 });
  const tags = createTags(spec);
  for (const owner of [0, 1, 2]) install(spec, tags, 128 * owner, false, owner);
  lookUp(spec, tags, 0, false);
  expect(ownersBySet(spec, tags)).toEqual([[0, 2, 1], []]);
});
