// A point with several seeds is a mean, and a live run is only one of them.
import { withNotes, type Scenario } from '../../../../engine/scenario/scenario';
import { formatCount } from '../../../../lib/numbers';
import { describeValues } from '../../findings';
import { separate, type Plan, type Point } from '../../plan';

const START = 'The study’s point is the mean over';

/** The run of a point, titled by it. */
export function runOfPoint(scenario: Scenario, { seeds }: Plan, { values, seed }: Point): Scenario {
  const name = describeValues(separate(values));
  if (seeds.length === 1) return { ...scenario, title: name || undefined };
  const text = `${START} ${formatCount(seeds.length)} seeds. Only seed ${seed} was opened, so the figures here may differ.`;
  const title = [name, `seed ${seed}`].filter(Boolean).join(', ');
  return withNotes({ ...scenario, title }, [...(scenario.notes ?? []), { text }]);
}

/** For a new study of such a run, of whose points the note says nothing. */
export function withoutSeedNote(scenario: Scenario): Scenario {
  return withNotes(
    scenario,
    scenario.notes?.filter(({ text }) => !text.startsWith(START)),
  );
}
