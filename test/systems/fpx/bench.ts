// A board on the test bench, with no registry in between.
import { Run } from '../../../src/engine/history/run';
import { defaultScenario, editScenario } from '../../../src/engine/scenario/edit';
import { fpx } from '../../../src/systems/fpx/model/system';

export const QUIET = { lineLoad: 0 };
export const THROUGH = 'lc:*>ingress, sw:*>egress';

export const line = (words: number[]) =>
  Array.from({ length: 14 }, (_, i) => (words[i] ?? 0).toString(16).toUpperCase().padStart(8, '0')).join(' ');
export const send = (time: number, words: number[], port = 'lc') => ({ time, type: 'send', port, words: line(words) });
export const set = (time: number, key: string, value: any) => ({ time, type: 'set', key, value });
export const sram = (time: number, module: string, accesses: string) => ({ time, type: 'sram', module, accesses });

/** The HEC by long division, which shares nothing with the model's shift register. */
export function hec(header: number) {
  let rest = BigInt(header) << 8n;
  for (let shift = 31n; shift >= 0n; shift--) if ((rest >> (shift + 8n)) & 1n) rest ^= 0x107n << shift;
  return Number(rest) ^ 0x55;
}

export const dataCell = (vci: number, ...payload: number[]) => [vci << 4, hec(vci << 4) * 2 ** 24, ...payload];
export const control = (...payload: number[]) => [0x230, 0xef140000, ...payload];
export const reply = (...payload: number[]) => [0x230, 0xef150000, ...payload];

export function bench(params: any = {}, actions: any[] = [], seed = 1, cells?: string) {
  const scenario = editScenario(fpx as any, defaultScenario(fpx as any), { params, actions, seed });
  const design: any = fpx.prepare(
    scenario.params as any,
    cells ? { cells: { name: 'cells.txt', text: cells } } : {},
    {} as any,
  );
  const model: any = fpx.build(scenario.params as any, design);
  for (const action of scenario.actions) model.checkAction(action);
  const run = new Run(model, scenario);
  const state: any = run.state;
  const read = (name: string) => model.signals.find((signal: any) => signal.name === name).read(state);
  const board = {
    model,
    design,
    run,
    state,
    read,
    metrics: () => model.metrics(state),
    output: (): string[] => model.output(state).split('\n').slice(0, -1),
    broken: () => Object.keys(state.monitor.counts).filter((rule) => state.monitor.counts[rule] > 0),
    finish() {
      run.advanceTo(50_000);
      return board;
    },
    until(holds: () => unknown) {
      while (!holds()) {
        if (run.finished) throw new Error('The run ended first.');
        run.advanceTo(run.tick + 1);
      }
      return board;
    },
    /** A character for each cycle from this one on: a digit, the first letter of a state, or "." for no value. */
    waves(names: string[], cycles: number) {
      const waves = Object.fromEntries(names.map((name) => [name, '']));
      for (let cycle = 0; cycle < cycles; cycle++, run.advanceTo(run.tick + 1)) {
        for (const name of names) {
          const { states } = model.signals.find((signal: any) => signal.name === name);
          const value = read(name);
          waves[name] +=
            Number.isNaN(value) || states?.[value] === 'idle' ? '.' : (states?.[value][0] ?? value.toString(36).at(-1));
        }
      }
      return waves;
    },
  };
  return board;
}
