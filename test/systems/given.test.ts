// What the user gave is what runs, in every system.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { System } from '../../src/engine/contract';
import { Run } from '../../src/engine/history/run';
import { buildMachine, type Machine } from '../../src/engine/machine';
import type { ParamValue } from '../../src/engine/params';
import { defaultScenario, editScenario, scenarioOfPreset } from '../../src/engine/scenario/edit';
import { inferGiven } from '../../src/engine/scenario/given';
import { InputError } from '../../src/lib/errors';
import { bytesOf } from '../../src/lib/plain-data';
import { writeFragment } from '../../src/session/formats/link';
import { draftOfDocument, draftOfName, editOfKeys, openTarget, settle } from '../../src/session/open';
import { NO_FILES } from '../../src/session/setup';
import { SYSTEMS } from '../../src/systems/registry';

const RUNS = Number(process.env.RUNS ?? 1);

/** These only move the random streams on, as another seed would. */
const REDRAWS = ['dram streams', 'chipset remoteShare'];

/** Everyday values: a control's options and stops, the presets' values, and the default's neighbours. */
function valuesOf(system: System, key: string): ParamValue[] {
  const { control, default: usual } = system.params[key];
  if (control.kind === 'flag') return [true, false];
  if (control.kind === 'choice') return control.options.map(({ value }) => value);
  const presets = SYSTEMS.find(({ id }) => id === system.id)!.presets;
  const seen = [usual, ...presets.flatMap(({ params }) => params[key] ?? [])];
  if (control.kind === 'text') return [...new Set(seen)];
  const near = [Number(usual) / 2, 2 * Number(usual), Number(usual) + 1, ...(control.stops ?? [])];
  const valid = near.filter((n) => n >= control.min && n <= control.max && (control.kind === 'real' || n % 1 === 0));
  return [...new Set([...seen, ...valid])];
}

/** The keys that lead or follow others come up far more often than their share. */
function settingsOf(system: System) {
  const usual = defaultScenario(system);
  const all = Object.keys(system.params).flatMap((key) => valuesOf(system, key).map((value) => [key, value] as const));
  const linked = new Set(
    all.flatMap(([key, value]) => {
      const { params } = editScenario(system, usual, { params: { [key]: value } });
      const moved = Object.keys(params).filter((other) => other !== key && params[other] !== usual.params[other]);
      return moved.length > 0 ? [key, ...moved] : [];
    }),
  );
  const likely = linked.size > 0 ? all.filter(([key]) => linked.has(key)) : all;
  const setting = fc.oneof(fc.constantFrom(...all), { arbitrary: fc.constantFrom(...likely), weight: 3 });
  return fc.array(setting, { maxLength: 4 }).map((entries) => Object.fromEntries(entries));
}

const typed = (values: object) => Object.fromEntries(Object.entries(values).map(([key, value]) => [key, `${value}`]));

async function unlessRefused<Value>(work: () => Value | Promise<Value>) {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return undefined;
  }
}

function behaviourOf({ model, scenario }: Machine) {
  const run = new Run(model, scenario);
  run.advanceTo(bytesOf(run.state) > 2 ** 21 ? 10 : 150 * RUNS);
  return [run.time, model.metrics(run.state)];
}

for (const entry of SYSTEMS) {
  const system = await entry.load();
  const settings = settingsOf(system);
  const starts = fc.constantFrom(entry.id, ...entry.presets.map(({ id }) => `${entry.id}/${id}`));

  describe(entry.id, () => {
    test('a file and its overrides keep every value, and any other that moves is named', async () => {
      let opened = 0;
      const property = fc.asyncProperty(settings, settings, async (params, overrides) => {
        const draft = await draftOfDocument({ flitscope: 1, system: entry.id, params });
        const settled = await unlessRefused(() => settle(draft, { keys: typed(overrides) }));
        if (!settled) return;
        opened++;
        const given = { ...params, ...overrides };
        expect(settled.scenario.params).toMatchObject(given);
        const said = (settled.scenario.notes ?? []).flatMap((note) => Object.keys(note.while ?? {}));
        const moved = Object.entries(settled.scenario.params)
          .filter(([key, value]) => !(key in given) && value !== system.params[key].default)
          .map(([key]) => key);
        expect(said).toEqual(expect.arrayContaining(moved));
      });
      await fc.assert(property, { seed: 17, numRuns: 40 * RUNS });
      expect(opened).toBeGreaterThan(20);
    });

    test('the machine that is built has them, and its link gives the same scenario and notes', async () => {
      const small = fc.constantFrom(entry.id, `${entry.id}/${entry.presets[0].id}`);
      const property = fc.asyncProperty(small, settings, async (name, drawn) => {
        const { scenario: start } = await draftOfName(name);
        const keys = Object.fromEntries(Object.entries(drawn).filter(([key, value]) => value !== start.params[key]));
        const opening = await unlessRefused(() => openTarget({ name }, NO_FILES, { keys: typed(keys) }));
        if (!opening) return;
        const { scenario } = opening.machine;
        expect(scenario.params).toMatchObject(keys);
        const received = await openTarget({ link: writeFragment(scenario) }, NO_FILES);
        expect(received.machine.scenario).toEqual(scenario);
        expect(received.notes).toEqual(opening.notes);
      });
      await fc.assert(property, { seed: 17, numRuns: 4 * RUNS });
    });

    test('the keys inferred from a scenario make it again', async () => {
      const property = fc.asyncProperty(starts, settings, async (name, keys) => {
        const { scenario: start } = await draftOfName(name);
        const scenario = await unlessRefused(() => editScenario(system, start, editOfKeys(system, typed(keys))));
        if (!scenario) return;
        const given = inferGiven(system, start, scenario);
        const params = Object.fromEntries(given.map((key) => [key, scenario.params[key]]));
        expect(editScenario(system, start, { params }).params).toEqual(scenario.params);
        expect(given.length).toBeLessThanOrEqual(Object.keys(keys).length);
      });
      await fc.assert(property, { seed: 17, numRuns: 10 * RUNS });
    });

    if (!system.tailor) return;

    test('a key that is said to have no effect has none', async () => {
      const presets = RUNS > 1 ? entry.presets : entry.presets.slice(0, 1);
      const wrong = new Set<string>();
      for (const scenario of [defaultScenario(system), ...presets.map((preset) => scenarioOfPreset(system, preset))]) {
        const expected = JSON.stringify(behaviourOf(await buildMachine(system, scenario, NO_FILES)));
        const tailoring = system.tailor!(scenario.params, scenario.inputs);
        for (const key of Object.keys(system.params).filter((name) => tailoring[name] === false)) {
          const value = valuesOf(system, key).find((other) => other !== scenario.params[key]);
          const params = { ...scenario.params, ...(value !== undefined && { [key]: value }) };
          if (system.tailor!(params, scenario.inputs)[key] !== false || REDRAWS.includes(`${entry.id} ${key}`))
            continue;
          const machine = await unlessRefused(() => buildMachine(system, { ...scenario, params }, NO_FILES));
          if (machine && JSON.stringify(behaviourOf(machine)) !== expected) wrong.add(`${key} in ${scenario.title}`);
        }
      }
      expect([...wrong]).toEqual([]);
    });
  });
}
