import { Run } from '../../../src/engine/history/run';
import { defaultScenario, editScenario } from '../../../src/engine/scenario/edit';
import { btc } from '../../../src/systems/btc/model/system';
import { hexOf } from '../../parts/btc/reference';

/** Runs a chip to its end, and keeps the named signals of every cycle. */
export function bench(params: any = {}, actions: any[] = [], packets?: number[][], names = ['ud', 'dd', 'perr']) {
  const scenario = editScenario(btc as any, defaultScenario(btc as any), { params, actions });
  const files = packets ? { packets: { name: 'packets.txt', text: packets.map(hexOf).join('\n') } } : {};
  const model: any = btc.build(scenario.params as any, btc.prepare(scenario.params as any, files, {} as any) as any);
  const run = new Run(model, scenario);
  const signals = names.map((name) => model.signals.find((signal: any) => signal.name === name));
  const waves: Record<string, number[]> = Object.fromEntries(names.map((name) => [name, []]));
  for (; !run.finished; run.advanceTo(run.tick + 1))
    for (const signal of signals) waves[signal.name].push(signal.read(run.state));
  return {
    waves,
    metrics: model.metrics(run.state),
    status: model.status(run.state),
    output: model.output(run.state).split('\n').slice(0, -1) as string[],
    /** The runs of cycles in which a signal is not 0, as "first-last". */
    high: (name: string, from = 0, to = Infinity) =>
      [
        ...waves[name]
          .slice(from, to)
          .map((value) => Number(value !== 0))
          .join('')
          .matchAll(/1+/g),
      ].map(({ index, 0: ones }) => `${index}-${index + ones.length - 1}`),
  };
}
