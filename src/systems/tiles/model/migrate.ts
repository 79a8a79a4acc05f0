// Scenarios that earlier versions of the model saved.
import { withNotes, type Scenario } from '../../../engine/scenario/scenario';
import { attempt, InputError, quote } from '../../../lib/errors';
import { loneUnknownColumn } from '../graphs/edge-list';

/** Version 1 took a third column for the weight, whatever its heading. A graph inside a link cannot be mended by hand. */
export function migrate(scenario: Scenario, version: number): Scenario {
  const source = scenario.inputs.graph;
  if (version > 1 || !source || !('text' in source)) return scenario;
  const column = attempt(() => loneUnknownColumn({ name: 'graph', text: source.text }));
  // If it is refused, it is no edge list, or its reader will say what is wrong.
  if (!column || column instanceof InputError) return scenario;
  const lines = source.text.split('\n');
  const heading = lines[column.line - 1];
  const at = heading.lastIndexOf(column.name);
  lines[column.line - 1] = `${heading.slice(0, at)}weight${heading.slice(at + column.name.length)}`;
  const inputs = { ...scenario.inputs, graph: { ...source, text: lines.join('\n') } };
  const text = `The graph's column ${quote(column.name)} is the weight, as it was when the scenario was saved.`;
  return withNotes({ ...scenario, inputs }, [...(scenario.notes ?? []), { text }]);
}
