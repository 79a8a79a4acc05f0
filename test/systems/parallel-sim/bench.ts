import { Run } from '../../../src/engine/history/run';
import { plainText } from '../../../src/engine/sentence';
import { build } from '../../support/machines';

export const files = (circuit?: string, vectors?: readonly string[]) => ({
  ...(circuit !== undefined && { circuit: { name: 'c.bench', text: circuit } }),
  ...(vectors && { vectors: { name: 'v.txt', text: vectors.join('\n') } }),
});

export async function open(setup: object) {
  const { model, scenario } = await build('parallel-sim', setup);
  return { model, run: new Run(model, scenario) };
}

/** Runs to the end, or for so many ticks. */
export async function simulate(setup: object, ticks = 1e6) {
  const { model, run } = await open(setup);
  run.advanceTo(ticks);
  const { state } = run;
  return {
    model,
    state,
    status: model.status(state),
    metrics: model.metrics(state),
    lines: model.output!(state).split('\n').slice(0, -1),
    frame: (focus?: object) => model.frame(state, focus, undefined, undefined) as any,
    explain: (thing: string) => plainText(model.inspect(state, thing)!.explanation),
  };
}

export const bits = (value: bigint | number, width: number) =>
  [...value.toString(2).padStart(width, '0')].reverse().join('');

export const runs = (usual: number) => ({ seed: 13, numRuns: usual * Number(process.env.RUNS ?? 1) });
