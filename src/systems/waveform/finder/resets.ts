// Each handshake's reset, which is active at the level at which the handshakes near it offer nothing.
import { mean } from 'd3-array';
import { groupsOf } from '../../../lib/records';
import type { Variable } from '../dump/dump';
import type { Level, Survey } from './survey';
import { changesOf, levelAt, TimingWires, togglesOf, type Subject } from './timing-wires';
import { isActiveLow } from './words';

/** Where little was offered, its name and its level at the end decide. If the votes are split, it is no reset. */
function activeLevel(survey: Survey, variable: Variable, subjects: readonly Subject[]): Level | undefined {
  const offers = subjects.flatMap(({ valid }) => changesOf(survey, valid, true));
  const named = Number(isActiveLow(survey.modules.ownWords(variable)));
  const votes = [...offers, Infinity, Infinity].map((time) => levelAt(survey, variable, time));
  const highShare = mean([...votes, named]) ?? named;
  const equals = highShare > 0.5 ? 0 : 1;
  const isEverActive = survey.store
    .get(variable.signal)
    .times.some((time) => levelAt(survey, variable, time) === equals);
  return isEverActive && Math.abs(highShare - 0.5) > 0.15 ? { variable, lowest: 0, equals } : undefined;
}

export function findResets(survey: Survey, subjects: readonly Subject[]): (Level | undefined)[] {
  const wires = new TimingWires(survey, survey.modules.resets);
  const chosen = subjects.map((subject) => {
    // `counter_reset` pulses, and resets no link.
    const isPlausible = (reset: Variable): boolean =>
      wires.strangeness(reset, subject.words) <= 0 || togglesOf(survey, reset) < 4;
    return wires
      .near(subject, isPlausible)
      .map((reset) => wires.originOf(reset))
      .at(0);
  });
  const levels: (Level | undefined)[] = [];
  for (const group of groupsOf(subjects.keys(), (index) => chosen[index])) {
    const [reset, own] = [chosen[group[0]], group.map((index) => subjects[index])];
    const level = reset && activeLevel(survey, reset, own);
    for (const index of group) levels[index] = level;
  }
  return levels;
}
