import { Run } from '../../../src/engine/history/run';
import { plainText } from '../../../src/engine/sentence';
import { build } from '../../support/machines';

export const withGraph = (text: string, params: object = {}, name = 'graph.txt') => ({
  params: { ...params },
  inputs: { graph: { name, text } },
});

/** Runs to the end, or for so many ticks. */
export async function runTiles(setup: object, ticks = 1e6) {
  const { model, scenario } = await build('tiles', setup);
  const run = new Run(model, scenario);
  run.advanceTo(ticks);
  const { state } = run;
  const rows = () =>
    model.output!(state)
      .trim()
      .split(/\r?\n/)
      .slice(1)
      .map((line) => line.split(','));
  return {
    model,
    run,
    cycles: run.tick,
    metrics: model.metrics(state),
    answer: () => Object.fromEntries(rows().map(([vertex, value]) => [vertex, Number.isNaN(+value) ? value : +value])),
    explain: (thing: string) => plainText(model.inspect(state, thing)!.explanation),
    frame: (selection?: string, focus?: object) => model.frame(state, focus, selection, undefined) as any,
  };
}
