// The reference for the time tools: one run from the start, with everything written down at every tick.
import type { Model } from '../../src/engine/contract';
import { Run } from '../../src/engine/history/run';
import type { Scenario } from '../../src/engine/scenario/scenario';
import { signalNamed } from '../../src/engine/signals';
import type { LoggedEvent } from '../../src/engine/signals/recorders';

export function plainHistory(machine: { model: Model; scenario: Scenario }, names: string[], ticks: number) {
  const { model, scenario } = machine;
  const signals = names.map((name) => signalNamed(model, name));
  const run = new Run(model, scenario);
  const times: number[] = [];
  const values: number[][] = names.map(() => []);
  const events: LoggedEvent[] = [];
  for (;;) {
    times.push(run.time);
    signals.forEach((signal, i) => values[i].push(signal.read(run.state)));
    if (run.tick === ticks || run.finished) return { signals, times, values, events };
    run.advanceTo(run.tick + 1, { record: (describe) => events.push({ ...describe(), tick: run.tick + 1 }) });
  }
}

/** A machine of one number, whose ticks are unevenly spaced. Its audit fails while that number is 97. */
export function wanderer(ticks: number) {
  const model = {
    timeUnit: 'ps',
    trends: [],
    initial: () => ({ tick: 0, now: 0, word: 1 }),
    tick(state: any) {
      state.tick++;
      state.word = (state.word * 75 + 74) % 65_537;
      state.now += 1000 + (state.word % 7) * 500;
    },
    time: (state: any) => state.now,
    finished: (state: any) => state.tick === ticks,
    audit: (state: any) => (state.word % 256 === 97 ? ['The word is 97.'] : []),
    signals: [
      { name: 'word', definition: '', kind: 'bus', bits: 8, read: (state: any) => state.word % 256 },
      { name: 'rare', definition: '', read: (state: any) => (state.word % 5000 === 3 ? state.word : NaN) },
      { name: 'drift', definition: '', fractional: true, read: (state: any) => (state.word - 30_000) / 7 },
    ],
  } as unknown as Model;
  return { model, scenario: { seed: 1, actions: [] } as unknown as Scenario };
}
