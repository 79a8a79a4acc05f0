// A result that leaves out one of the scenario's actions does not count as done.
import type { Offer, Status } from '../readout-types';
import type { Action, Scenario } from '../scenario/scenario';
import { plural } from '../sentence';

function fromTheStart({ actions }: Scenario, late: readonly Action[]): Offer[] {
  const sets = late.filter(({ type }) => type === 'set');
  if (sets.length === 0) return [];
  const params = Object.fromEntries(sets.map(({ key, value }) => [String(key), value]));
  const others = actions.filter(({ type, key }) => type !== 'set' || !Object.hasOwn(params, String(key)));
  return [{ label: 'Apply it from the start', edit: { params, actions: others } }];
}

export function withLateActions(status: Status, scenario: Scenario, late: readonly Action[]): Status {
  if (late.length === 0) return status;
  const [{ type, key }] = late;
  const first = type === 'set' ? `The change of ${String(key)}` : `The action "${type}"`;
  const rest = late.length > 1 ? `, with ${plural(late.length - 1, 'more action')},` : '';
  const remark = `${first}${rest} came when the run was over, so the figures are without it.`;
  if (status.word !== 'done') return { ...status, detail: [...status.detail, ` ${remark}`] };
  const detail = [`${remark} Make it earlier, or the run longer.`];
  return { word: 'unsettled', tone: 'warning', headline: 'Too late', detail, offers: fromTheStart(scenario, late) };
}
