import type { Host } from '../engine/contract';
import type { Debugger, DebugContext } from '../engine/debugger';
import { buildMachine, type Machine } from '../engine/machine';
import { editScenario } from '../engine/scenario/edit';
import { InputError } from '../lib/errors';
import { entryOf } from '../systems/registry';

export function debugContextOf(machine: Machine, host: Host, patient: boolean): DebugContext {
  const { system, scenario } = machine;
  return { machine, patient, rebuild: (edit) => buildMachine(system, editScenario(system, scenario, edit), host) };
}

export function debuggerOf({ system }: Machine): Promise<Debugger> {
  const offered = entryOf(system.id).debugger;
  if (!offered) throw new InputError(`${system.id} has no routing to check.`);
  return offered.load();
}
