import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Run } from '../../../src/engine/history/run';
import { membersOf } from '../../../src/engine/signals/signal-groups';
import { Instruments } from '../../../src/session/instruments';
import { SYSTEMS } from '../../../src/systems/registry';
import { build, run } from '../../support/machines';

function settled<Reading extends { complete: boolean }>(ask: () => Reading | undefined): Reading {
  for (;;) {
    const reading = ask()!;
    if (reading.complete) return reading;
  }
}

const PLAIN = { shown: 'value', window: 1, order: 'name' } as const;

test.each(SYSTEMS.map(({ id, presets }) => [id, presets[0].id]))(
  '%s offers groups, and each has members',
  async (system, preset) => {
    const { timeline } = await run(system, { preset }, 3);
    const instruments = new Instruments(timeline);
    const { groups } = settled(() => instruments.groups(undefined));
    expect(groups.length).toBeGreaterThan(0);
    for (const { name } of groups) expect(membersOf(timeline.model, name).length, name).toBeGreaterThan(0);
    expect(settled(() => instruments.group(groups[0].name, PLAIN)).overTime).toHaveLength(4);
  },
);

test.each([
  ['clock-sync', 'clock/*.phase', 32],
  ['coherence', 'channel/*.lag', 64],
])('%s offers %s, though no event names one', async (system, name, size) => {
  const { timeline } = await run(system, {}, 1);
  const instruments = new Instruments(timeline);
  expect(settled(() => instruments.groups(undefined)).groups.map((group) => group.name)).toContain(name);
  expect(membersOf(timeline.model, name)).toHaveLength(size);
});

describe('a 4×4 mesh', () => {
  const setup = { params: { size: '4x4', load: 0.3, vcs: 2 } };

  test('has groups for its routers, links and buffers, and none for its packets', async () => {
    const { timeline } = await run('noc', setup, 1);
    const names = settled(() => new Instruments(timeline).groups('packet/0')).groups.map(({ name }) => name);
    expect(names).toEqual(expect.arrayContaining(['router/*.flits', 'link/*.active', 'buffer/*/*.flits']));
    expect(names.filter((name) => name.startsWith('packet/'))).toEqual([]);
    expect(membersOf(timeline.model, 'router/*.flits')).toHaveLength(16);
    // Links between routers, and one each way to every terminal.
    expect(membersOf(timeline.model, 'link/*.active')).toHaveLength(48 + 32);
    expect(membersOf(timeline.model, 'nothing/*/*.here')).toEqual([]);
  });

  test.each([100, 700])('over %i ticks, every point equals a sum over the plain history', async (ticks) => {
    const { model, scenario } = await build('noc', setup);
    const [signals, plain] = [membersOf(model, 'router/*.flits'), new Run(model, scenario)];
    const history = Array.from(
      { length: ticks + 1 },
      (_, tick) => (plain.advanceTo(tick), signals.map((signal) => signal.read(plain.state))),
    );
    const instruments = new Instruments((await run('noc', setup, ticks)).timeline);
    const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);

    const property = fc.property(
      fc.constantFrom('value', 'rate', 'total'),
      fc.nat(4),
      fc.nat(15),
      fc.nat(),
      (shown, reach, member, place) => {
        const { stride, overTime } = settled(() => instruments.group('router/*.flits', PLAIN));
        const point = 1 + (place % (overTime.length - 1));
        const report = settled(() =>
          instruments.group('router/*.flits', { shown, window: (2 * reach + 1) * stride, order: 'name' }),
        );
        const [first, last] = [
          Math.max(0, (point - reach) * stride),
          Math.min(ticks, (point + reach + 1) * stride - 1),
        ];
        const expected = signals.map((_, each) => {
          const own = history.map((row) => row[each]);
          if (shown === 'total') return sum(own.slice(0, (point + 1) * stride));
          const before = Math.max(0, first - 1);
          return shown === 'rate'
            ? (own[last] - own[before]) / (last - before)
            : sum(own.slice(first, last + 1)) / (last + 1 - first);
        });
        const mean = sum(expected) / 16;
        expect(report.members[member].values[point]).toBeCloseTo(expected[member], 9);
        expect(report.overTime[point].mean).toBeCloseTo(mean, 9);
        expect(report.overTime[point].most).toBeCloseTo(Math.max(...expected), 9);
        expect(report.overTime[point].variance).toBeCloseTo(
          sum(expected.map((value) => value * value)) / 16 - mean * mean,
          5,
        );
      },
    );
    fc.assert(property, { seed: 3, numRuns: 25 });

    const { members, distribution } = settled(() => instruments.group('router/*.flits', { ...PLAIN, order: 'value' }));
    expect(members.map(({ atCursor }) => atCursor)).toEqual(history[ticks].toSorted((a, b) => b - a));
    expect(sum([...distribution!.counts])).toBe(16);
  });
});
