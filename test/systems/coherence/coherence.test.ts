import { describe, expect, test } from 'vitest';
import { plainText } from '../../../src/engine/sentence';
import { bestExpiry, slowDown } from '../../../src/systems/coherence/fixed-expiry';
import { build, run } from '../../support/machines';
import { finish, withProgram } from './support';

describe('the gray zone', () => {
  test.each([
    [{ nodes: 16 }, 4],
    [{ nodes: 32 }, 5],
    [{ topology: 'mesh', radix: 4, nodes: 16 }, 6],
    [{ topology: 'torus', radix: 4, nodes: 16 }, 4],
    [{ topology: 'cube', radix: 4, nodes: 16 }, 6],
    [{ topology: 'shuffle', radix: 4, nodes: 16 }, 2],
    [{ nodes: 16, minTrees: 'root' }, 8],
    [{ nodes: 16, regions: 4 }, 2],
    [{ nodes: 16, regions: 4, domains: false }, 4],
  ])('of an idle %o is as wide as its trees are deep', async (params, depth) => {
    const { widestZone } = (await finish(withProgram('wait 90', params))).metrics;
    if ('minTrees' in params) expect(widestZone).toBeLessThanOrEqual(depth);
    else expect(widestZone).toBe(depth);
  });

  test('an old packet off the tree is overtaken unless it is refused', async () => {
    const [open, guarded] = [
      await finish({ preset: 'no-refusals' }),
      await finish({ preset: 'no-refusals', params: { refusal: 'toward' } }),
    ];
    expect([open.status, open.printed[0].at(-1), open.metrics.overtaken > 0]).toEqual(['incoherent', 0, true]);
    expect([guarded.status, guarded.printed[0].at(-1), guarded.metrics.refusals]).toEqual(['done', 2, 1]);
  });

  test('a long stall is not taken for a jam', async () => {
    const actions = [{ time: 0, type: 'stall', node: 0, cycles: 700 }];
    expect((await finish({ params: { program: 'overtake', nodes: 4 }, actions })).status).toBe('done');
  });

  test('a region with its own zone runs as if it were alone', async () => {
    const alone = await finish({ preset: 'domains', params: { nodes: 8, regions: 1 } });
    expect((await finish({ preset: 'domains' })).metrics.firstRegionSync).toBe(alone.metrics.syncLatency);
  });

  test.each([
    [0.001, 21.67, 1.0206],
    [0.01, 17.28, 1.168],
    [0.1, 13.85, 2.3928],
  ])('a fixed one is best at the expiry that an independent model finds: %d', (share, expiry, factor) => {
    expect(bestExpiry(share)).toBeCloseTo(expiry, 1);
    expect(slowDown(bestExpiry(share), share)).toBeCloseTo(factor, 3);
  });
});

describe('the ready programs', () => {
  test('the later of two racing writes wins at every copy', async () => {
    const { printed, metrics, problems } = await finish({ preset: 'racing-writes' });
    expect([printed.map((line) => line.at(-1)), problems]).toEqual([[12, 22, 32], []]);
    expect(metrics.dropped).toBeGreaterThanOrEqual(3);
  });

  test.each([{ nodes: 2 }, { nodes: 8 }, { nodes: 8, copies: 2, caches: true }])(
    'the ring gives the matrix product: %o',
    async (params) => {
      const { memory, status, metrics } = await finish({ preset: 'ring-matrix', params });
      const n = params.nodes;
      const indices = [...Array(n).keys()];
      const product = indices.flatMap((i) =>
        indices.map((j) => indices.reduce((sum, k) => sum + ((i * n + k) % 7) * ((k * n + j) % 5), 0)),
      );
      expect([status, metrics.remoteReads, product.map((_, at) => memory[`C[${at}]`])]).toEqual(['done', 0, product]);
    },
  );

  test.each(['race', 'message', 'lock', 'counter', 'barrier', 'synthetic', 'neighbours', 'overtake'])(
    '%s runs on two nodes',
    async (program) => {
      expect((await finish({ params: { program, nodes: 2 } })).status).toBe('done');
    },
  );

  test('a ring of R + 1 copies sends R updates, and a shuffle reaches all of any number', async () => {
    for (const copies of [2, 3, 6, 7, 16]) {
      const setup = (spread: string) => withProgram('shared x at 0\nif me == 5 { x = 1 }', { copies, spread });
      expect((await finish(setup('ring'))).metrics.updates).toBe(copies - 1);
      expect((await finish(setup('shuffle'))).problems).toEqual([]);
    }
  });

  test('whoever waits names what for', async () => {
    const { timeline } = await run('coherence', { preset: 'no-refusals', params: { refusal: 'toward' } }, 6);
    const why = (thing: string) => plainText(timeline.run.model.inspect(timeline.run.state, thing)!.explanation);
    expect(why('node/7')).toMatch(/coherentRead on y, stamped \d+, leaves the gray zone of N7/);
    expect(why('zone')).toMatch(/oldest packet is P0/);
    expect(why('packet/0')).toMatch(/N0, whose router is stalled/);
  });
});

describe('the language', () => {
  const valueOf = async (text: string) => (await finish(withProgram(text, { nodes: 2 }))).printed[0].slice(1);

  test.each([
    [
      'print 1 + 2 * 3, -7 / 2, -7 % 2, 1 << 4 | 3, !0, ~0, min(2, 1), 2147483647 + 1',
      [7, -3, -1, 19, 1, -1, 1, -2147483648],
    ],
    ['s = 0; for i = 1 to 4 { s += i }; print s', [10]],
    ['i = 0\nWHILE (i < 3)\n{\n\ti = i + 1;\n}\nPrint(i) # three', [3]],
    ['if me == 5 { a = 1 } else if me >= 0 AND 1 { a = 2 } else { a = 3 }; print a', [2]],
    ['shared a[2] = index + 5\ni = 2\nprint i < 2 and a[i] == 0, i == 2 or a[i], a[a[0] - 4]', [0, 1, 6]],
    ['shared a[2] at all\nif me == 0 { a[a[0]] += 4; print a[0], "a;{#" }', [4, 'a;{#']],
    ['\uFEFFconst n = nodes * 2\r\n\r\nprint n // four\r\n', [4]],
  ])('%j', async (text, values) => expect(await valueOf(text)).toEqual(values));

  test.each([
    ['x = 1\ny = z', /line 2: Unknown name "z"/],
    ['shared count\n\nv = fetchAndAdd(cuont, 1)', /line 3: .*"cuont".*"count"/],
    ['whlie 1 { }', /line 1: .*Did you mean "while"/],
    ['x = 1\nif x = 1 { }', /line 2: .*Write == to compare/],
    ['x = 1\nwhile x {\nx = 0', /line 2: The { on this line is never closed/],
    ['x = 1\n}', /line 2: This } belongs to no/],
    ['if 1\nx = 2', /line 1: A { is missing/],
    ['shared a[4]\na = 1', /line 2: a needs an index/],
    ['shared x at 16', /line 1: There is no node 16/],
    ['shared a[99999999]', /line 1: The limit on shared memory/],
    ['x = 1.5', /line 1: Values are whole numbers/],
    ['x = 1 2', /line 1: .*"1 2"/],
    ['me = 1', /line 1: me is a word of the language/],
    ['v = 0\nv = exchange(v, 1)', /line 2: exchange works on a shared word/],
    ['x = fetch(1)', /line 1: Unknown function "fetch"/],
    ['if 1 {'.repeat(70), /limit on nesting/],
    ['// nothing', /no statement to run/],
  ])('refuses %j', async (text, message) => {
    await expect(build('coherence', withProgram(text))).rejects.toThrow(message);
  });

  test.each([
    ['x = 0\nx = 1 / x', /line 2, at N0: Division by zero/],
    ['shared a[4]\na[me] = 1', /line 2, at N4: There is no a\[4\]/],
    ['x = verify()', /line 1, at N0: There is nothing to verify/],
    ['wait 1\nassert me < 3', /line 2, at N3: It is not true that me < 3/],
  ])('stops at %j', async (text, message) => {
    const { status, detail } = await finish(withProgram(text));
    expect([status, plainText(detail)]).toEqual(['failed', expect.stringMatching(message)]);
  });

  test('an endless loop ends with the run', async () => {
    expect((await finish(withProgram('while 1 { }', { maxTicks: 50 }))).status).toBe('unfinished');
  });
});

test.each([
  [{ nodes: 20 }, /nearest size is 16/],
  [{ regions: 3 }, /cannot be cut into 3/],
  [{ topology: 'shuffle', regions: 2 }, /regions do not match the network/],
])('%o is refused', async (params, message) => {
  await expect(build('coherence', { params })).rejects.toThrow(message);
});
