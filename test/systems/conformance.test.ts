import fc from 'fast-check';
// What must hold for every system and preset, whatever it models.
import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Run } from '../../src/engine/history/run';
import { Timeline } from '../../src/engine/history/timeline';
import { bytesOf, hashData } from '../../src/lib/plain-data';
import { writeFragment } from '../../src/session/formats/link';
import { openTarget } from '../../src/session/open';
import { NO_FILES } from '../../src/session/setup';
import { build, PRESETS } from '../support/machines';

function expectPlain(value: any, path: string, seen = new Set()) {
  if (value === null || ['number', 'string', 'boolean'].includes(typeof value)) return;
  if (typeof value !== 'object') throw new Error(`${path} is ${typeof value}`);
  // A copy would turn one shared object into two.
  if (seen.has(value)) throw new Error(`${path} is reachable twice`);
  seen.add(value);
  if (ArrayBuffer.isView(value)) return;
  if (!Array.isArray(value) && Object.getPrototypeOf(value) !== Object.prototype)
    throw new Error(`${path} is a class instance`);
  for (const [key, field] of Object.entries(value)) expectPlain(field, `${path}.${key}`, seen);
}

async function machineOf(system: string, preset: string) {
  const machine = await build(system, { preset });
  const fresh = () => new Run(machine.model, machine.scenario);
  return { ...machine, fresh, ticks: bytesOf(fresh().state) > 2 ** 21 ? 24 : 300 };
}

describe.each(PRESETS)('%s/%s', (system, preset) => {
  test('its state is plain data, it changes, and its audits hold', async () => {
    const { model, fresh, ticks } = await machineOf(system, preset);
    const run = fresh();
    const start = hashData(run.state);
    for (const goal of [1, ticks / 3, ticks]) {
      run.advanceTo(goal);
      expect(model.audit(run.state)).toEqual([]);
    }
    expectPlain(run.state, 'state');
    expect(hashData(run.state)).not.toBe(start);
  });

  test('it has an output just if its system says what file that is', async () => {
    const machine = await build(system, { preset });
    expect(machine.model.output !== undefined).toBe(machine.system.output !== undefined);
  });

  test('built again from its link, it reaches the same state', async () => {
    const { scenario, fresh, ticks } = await machineOf(system, preset);
    const { machine } = await openTarget({ link: writeFragment(scenario) }, NO_FILES);
    const runs = [fresh(), new Run(machine.model, machine.scenario)];
    for (const run of runs) run.advanceTo(ticks);
    expect(hashData(runs[1].state)).toBe(hashData(runs[0].state));
  });

  test('rewinding equals replaying', async () => {
    const { model, scenario, fresh, ticks } = await machineOf(system, preset);
    const timeline = new Timeline(model, scenario);
    const visited = new Map<number, string>();
    for (const goal of [ticks, ...fc.sample(fc.nat(ticks), { seed: 7, numRuns: 5 })]) {
      timeline.seek(goal);
      visited.set(timeline.tick, timeline.stateHash());
    }
    const straight = fresh();
    for (const [tick, hash] of [...visited].sort(([a], [b]) => a - b)) {
      straight.advanceTo(tick);
      expect(hash, `tick ${tick}`).toBe(hashData(straight.state));
    }
  });

  test('recording and reading change nothing, and every reading is sound', async () => {
    const { model, system: spec, fresh, ticks } = await machineOf(system, preset);
    const [quiet, watched] = [fresh(), fresh()];
    const events: any[] = [];
    quiet.advanceTo(ticks);
    for (const goal of [0, ticks / 2, ticks]) {
      watched.advanceTo(goal, { record: (describe) => void (events.length < 40 && events.push(describe())) });
      const { state } = watched;
      const metrics = model.metrics(state);
      structuredClone([
        model.scene,
        model.status(state),
        model.frame(state, undefined, events[0]?.subject, watched.findKnot()),
        model.breakdowns?.(state),
      ]);
      for (const [name, value] of Object.entries(metrics))
        expect([name, name in spec.metrics, Number.isFinite(value)]).toEqual([name, true, true]);
      // NaN stands for no value, as on an idle link.
      const isSound = (value: number) => Number.isFinite(value) || Number.isNaN(value);
      expect(model.signals.filter((signal) => !isSound(signal.read(state))).map(({ name }) => name)).toEqual([]);
      for (const { place } of events.slice(0, 10)) expect(model.inspect(state, place.thing), place.thing).toBeDefined();
      expect(model.inspect(state, 'no/such/thing')).toBeUndefined();
    }
    expect(events.length).toBeGreaterThan(0);
    expect(hashData(watched.state)).toBe(hashData(quiet.state));
  });

  test('it has its pictures for the gallery', () => {
    for (const theme of ['light', 'dark'])
      expect(existsSync(`public/gallery/${system}--${preset}--${theme}.webp`), 'run: npm run pictures').toBe(true);
  });
});
