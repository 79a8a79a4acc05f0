import type { Host } from '../engine/contract';
import type { Debugger, Workshop } from '../engine/debugger';
import { InputError } from '../engine/errors';
import { buildMachine, type Machine } from '../engine/machine';
import { editScenario } from '../engine/scenario';
import { entryOf } from '../systems/registry';

export function workshopOf(machine: Machine, host: Host, patient: boolean): Workshop {
  const { system, scenario } = machine;
  return { machine, patient, rebuild: (edit) => buildMachine(system, editScenario(system, scenario, edit), host) };
}

export function debuggerOf({ system }: Machine): Promise<Debugger> {
  const offered = entryOf(system.id).debugger;
  if (!offered) throw new InputError(`${system.id} has no routing to check.`);
  return offered.load();
}
