import { Run } from '../../../src/engine/history/run';
import { defaultScenario, editScenario } from '../../../src/engine/scenario/edit';
import { broadcastSwitch } from '../../../src/systems/broadcast-switch/model/system';

export const PORTS = Array.from({ length: 16 }, (_, port) => port);
export const runs = (usual: number) => Number(process.env.RUNS ?? usual);

/** A silent switch with no channels, unless `params` say otherwise. */
export function rig(params: any = {}, actions: any[] = [], seed = 1) {
  const system: any = broadcastSwitch;
  const edit = { seed, params: { channels: '', load: 0, channelLoad: 0, ...params }, actions };
  const scenario = editScenario(system, defaultScenario(system), edit);
  const model = system.build(scenario.params, system.prepare(scenario.params));
  scenario.actions.forEach((action) => model.checkAction(action));
  const run = new Run(model, scenario);
  const state: any = run.state;
  /** What is in the buffers of one column. It reads the hardware, not the model's own ledger. */
  const column = (index: number) =>
    PORTS.flatMap((line) =>
      state.buffers[16 * index + line].map((copy: any) => ({ line, packet: copy.packet, bytes: [...copy.bytes] })),
    );
  return {
    model,
    run,
    state,
    column,
    metrics: () => model.metrics(state),
    /** Runs to the end, and gives every copy that left. */
    finish(eachTick = () => {}) {
      const left: { at: number; line: number; packet: number; bytes: number[] }[] = [];
      while (!run.finished) {
        if (run.tick > 50_000) throw new Error('It never drains.');
        run.advanceTo(run.tick + 1);
        left.push(...column(10).map((copy) => ({ ...copy, at: run.tick })));
        eachTick();
      }
      return left;
    },
  };
}

export const portsOf = (copies: { line: number }[]) => copies.map(({ line }) => line).sort((a, b) => a - b);
