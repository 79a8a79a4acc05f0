import type { Lab, Outcome } from '../../engine/claims';
import type { SystemEntry } from '../../engine/contract';
import { LEAN_HISTORY } from '../../engine/history/checkpoints';
import { Run } from '../../engine/history/run';
import { Timeline } from '../../engine/history/timeline';
import { LIMITS } from '../../engine/limits';
import { buildMachine } from '../../engine/machine';
import { signalNamed } from '../../engine/signals';
import { NO_FILES, scenarioOfSetup } from '../../session/setup';

const outcomes = new Map<string, Outcome>();

export function labOf(entry: SystemEntry, full = false): Lab {
  const lab: Lab = {
    full,
    build: async (setup) => buildMachine(await entry.load(), await scenarioOfSetup(entry, setup), NO_FILES),
    async run(setup, ticks = LIMITS.ticks) {
      const { model, scenario } = await lab.build(setup);
      const timeline = new Timeline(model, scenario, LEAN_HISTORY);
      timeline.seek(ticks);
      return {
        status: timeline.status().word,
        cycles: timeline.tick,
        metrics: model.metrics(timeline.run.state),
        timeline,
      };
    },
    async outcome(setup) {
      const key = JSON.stringify([entry.id, setup]);
      const { status, cycles, metrics } = outcomes.get(key) ?? (await lab.run(setup));
      outcomes.set(key, { status, cycles, metrics });
      return { status, cycles, metrics };
    },
    metrics: async (setup) => (await lab.outcome(setup)).metrics,
    async trace(setup, names, ticks = LIMITS.ticks) {
      const { model, scenario } = await lab.build(setup);
      const run = new Run(model, scenario);
      const signals = names.map((name) => signalNamed(model, name));
      const waves = signals.map((signal) => [signal.read(run.state)]);
      while (run.tick < ticks && !run.finished) {
        run.advanceTo(run.tick + 1);
        signals.forEach((signal, i) => waves[i].push(signal.read(run.state)));
      }
      return waves;
    },
  };
  return lab;
}
