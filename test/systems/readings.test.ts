// What the panels show at a tick follows from the scenario and the tick alone.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Run } from '../../src/engine/history/run';
import { Timeline } from '../../src/engine/history/timeline';
import { Observer } from '../../src/session/observer';
import { SYSTEMS } from '../../src/systems/registry';
import { build } from '../support/machines';
import { plainHistory } from '../support/plain-history';

const FURTHEST = 700;

/** All but the curves and the horizon, which show how far the run has been. */
function figuresAt(timeline: Timeline, tick: number) {
  timeline.seek(tick);
  const { readings } = new Observer(timeline).read({ readings: true, events: false, hash: false }, true);
  return { ...readings, horizon: 0, series: readings.series.map(({ reading }) => reading) };
}

describe.each(SYSTEMS.map(({ id, presets }) => [id, presets[0].id]))('%s', (system, preset) => {
  test('reads the same at a tick however the run came there, and as a plain run does', async () => {
    const machine = await build(system, { preset });
    const { model, scenario } = machine;
    const names = [...new Set(model.trends.flatMap(({ signal, per }) => [signal, per ?? signal]))].filter(
      (name) => name !== 'tick',
    );
    const { values } = plainHistory(machine, names, FURTHEST);
    const plain = (name: string, tick: number) => (name === 'tick' ? tick : values[names.indexOf(name)][tick]);
    const travelled = new Timeline(model, scenario);
    travelled.seek(FURTHEST);
    fc.assert(
      fc.property(fc.integer({ min: 1, max: FURTHEST }), fc.boolean(), (goal, undoesActions) => {
        if (undoesActions) {
          travelled.replaceActions({ ...scenario, actions: scenario.actions.slice(0, -1) });
          travelled.seek(FURTHEST);
          travelled.replaceActions(scenario);
        }
        const figures = figuresAt(travelled, goal);
        expect(figures).toEqual(figuresAt(new Timeline(model, scenario), goal));
        const { tick } = figures;
        model.trends.forEach(({ signal, per, scale = 1 }, i) => {
          const { value, window = 0 } = figures.series[i]!;
          const growth = (name: string) => plain(name, tick) - plain(name, tick - window);
          expect(value).toBe(per === undefined ? scale * plain(signal, tick) : (scale * growth(signal)) / growth(per));
          if (per === 'tick') expect([window >= Math.min(tick, 16), window < 32]).toEqual([true, true]);
        });
      }),
      { seed: 18, numRuns: 4, examples: [[37, false]] },
    );
  });

  test('gives a chart the unit of the metric that has its name', async () => {
    const { model, system: built } = await build(system, { preset });
    const clashes = model.trends.filter(({ label, unit }) =>
      Object.values(built.metrics).some(
        (metric) => label.toLowerCase().replace(/.*: /, '') === metric.label.toLowerCase() && metric.unit !== unit,
      ),
    );
    expect(clashes).toEqual([]);
  });
});

test.for([
  ['noc', { size: '3x3', warmupPeriods: 1, samplePeriod: 100, maxPeriods: 3 }, 'acceptedFlitRate', 'flitsDelivered', 9],
  ['adaptive-router', { warmUp: 60, cycles: 200 }, 'messages', 'adaptive.messages', 0],
  ['deflection', { warmUp: 10, cycles: 30 }, 'delivered', 'delivered', 0],
] as const)('the window that %s states is the one that it counts', async ([system, params, metric, signal, nodes]) => {
  const machine = await build(system, { params });
  const { model, scenario } = machine;
  const [totals] = plainHistory(machine, [signal], Infinity).values;
  const run = new Run(model, scenario);
  run.advanceTo(Infinity);
  const { from, to = run.tick } = model.measuredWindow!(run.state);
  expect([from > 0, totals[from] > 0]).toEqual([true, true]);
  expect(model.metrics(run.state)[metric]).toBe((totals[to] - totals[from]) / (nodes * (to - from) || 1));
});
