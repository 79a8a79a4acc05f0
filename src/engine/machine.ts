import { InputError, TooLowError } from '../lib/errors';
import { editScenario } from './scenario/edit';
import { loadInputs } from './scenario/inputs';
import type { Edit, Scenario } from './scenario/scenario';
import { LateDigests } from './scenario/streamed-inputs';
import type { Host, InputFiles, Model, System } from './system';

/** A scenario that has been checked and built, ready to run any number of times. */
export interface Machine {
  readonly system: System;
  readonly scenario: Scenario;
  readonly model: Model;
}

/** `refit` makes the `written` scenario again, for a system whose keys follow what its files turn out to say. */
export async function buildMachine(
  system: System,
  written: Scenario,
  host: Host,
  refit?: (informed: System) => Scenario,
): Promise<Machine> {
  const late = new LateDigests(host);
  try {
    const { scenario, files } = await loadInputs(system, written, host, late);
    const machine = await buildFromFiles(system, scenario, files, host, refit);
    const inputs = { ...machine.scenario.inputs, ...(await late.sources()) };
    return { ...machine, scenario: { ...machine.scenario, inputs } };
  } finally {
    late.stop();
  }
}

async function buildFromFiles(
  system: System,
  read: Scenario,
  files: InputFiles,
  host: Host,
  refit?: (informed: System) => Scenario,
): Promise<Machine> {
  const fit = refit && (await system.fitFor?.(files));
  const fittedBy = (fitter: System['fit']): Scenario =>
    refit && fitter ? { ...refit({ ...system, fit: fitter }), inputs: read.inputs } : read;
  const build = async (scenario: Scenario): Promise<Machine> => {
    const model = system.build(scenario.params, await system.prepare(scenario.params, files, host));
    checkActions(model, scenario);
    return { system, scenario: { ...scenario, params: { ...scenario.params, ...model.paramsFromFiles } }, model };
  };
  return build(fittedBy(fit)).catch((error: unknown) => {
    if (!(error instanceof TooLowError)) throw error;
    const { key, least } = error;
    const raised = fittedBy((params, chosen, inputs) => ({
      ...((fit ?? system.fit)?.(params, chosen, inputs) ?? params),
      ...(!chosen.has(key) && { [key]: least }),
    }));
    if (raised.params[key] !== least) throw error;
    return build(raised);
  });
}

/** The machine after one change, as in a form. */
export function buildEdited(system: System, scenario: Scenario, edit: Edit, host: Host): Promise<Machine> {
  const editedBy = (fitter: System): Scenario => editScenario(fitter, scenario, edit);
  return buildMachine(system, editedBy(system), host, editedBy);
}

export function checkActions(model: Model, scenario: Scenario): void {
  for (const action of scenario.actions) {
    try {
      model.checkAction(action);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`Action at time ${action.time}: ${error.message}`, error.key);
    }
  }
}
