import { Run } from '../../../src/engine/history/run';
import { openTarget } from '../../../src/session/open';
import { hostWith } from '../../support/machines';

export const FIGURES = ['packetLatency', 'networkLatency', 'acceptedFlitRate', 'hops'] as const;

export const open = (config: string, keys = {}, files = {}) =>
  openTarget({ file: 'config' }, hostWith({ config, ...files }), { keys });

/** The metrics of a design in booksim-figures.json, with BookSim's keys set. */
export async function measured({ config, files }: { config: string; files?: object }, keys: object) {
  const typed = Object.fromEntries(Object.entries(keys).map(([key, value]) => [key, String(value)]));
  const { model, scenario } = (await open(config, typed, files)).machine;
  const run = new Run(model, scenario);
  run.advanceTo(Infinity);
  return model.metrics(run.state);
}

export const overloadOf = (design: { saturationSamplePeriod: number }) => ({
  injection_rate: 1,
  sim_type: 'throughput',
  sample_period: design.saturationSamplePeriod,
});
