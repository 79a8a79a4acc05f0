import { InputError } from '../lib/errors';
import { loadInputs } from './scenario/inputs';
import type { Action, Scenario } from './scenario/scenario';
import type { Host, Model, System } from './system';

/** A scenario that has been checked and built, ready to run any number of times. */
export interface Machine {
  readonly system: System;
  readonly scenario: Scenario;
  readonly model: Model;
}

export async function buildMachine(system: System, written: Scenario, host: Host): Promise<Machine> {
  const { scenario, files } = await loadInputs(written, host);
  const model = system.build(scenario.params, await system.prepare(scenario.params, files, host));
  checkActions(model, scenario);
  return { system, scenario, model };
}

/** Whether the machine can take this action. */
export function accepts(model: Model, action: Action): boolean {
  try {
    model.checkAction(action);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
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
