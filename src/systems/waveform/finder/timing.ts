// The clock and the reset of each link: the map's if it gives them, and else those that are found.
import { greatest } from 'd3-array';
import { groupsOf } from '../../../lib/records';
import { readCondition } from '../map/conditions';
import { NO_RESET, type Condition, type LinkMap, type MapLink } from '../map/link-map';
import { findClocks } from './clocks';
import { findResets } from './resets';
import { conditionOf, signalsIn, textOf, type Level, type Survey } from './survey';
import type { Subject } from './timing-wires';

type Key = 'clock' | 'reset';

interface Stated {
  readonly text: string;
  readonly condition: Condition;
}

export interface Timing {
  readonly clock: Stated;
  readonly reset?: Stated;
}

/** A map whose links each have their own needs none. */
function givenOf({ names }: Survey, map: LinkMap, key: Key): Stated | undefined {
  const text = map[key] ?? (map.links.every((link) => link[key] !== undefined) ? map.links[0]?.[key] : undefined);
  if (key === 'reset' && text === NO_RESET) return { text, condition: [] };
  return text === undefined ? undefined : { text, condition: readCondition(names, text) };
}

/** All that the first pass must load for `timingsOf`. */
export function timingSignals(survey: Survey, map: LinkMap): number[] {
  return (['clock', 'reset'] as const).flatMap((key) => {
    const given = givenOf(survey, map, key);
    return given ? signalsIn(given.condition) : survey.modules[`${key}s`].map(({ signal }) => signal);
  });
}

export async function timingsOf(survey: Survey, map: LinkMap, subjects: readonly Subject[]): Promise<Timing[]> {
  const [clock, reset] = [givenOf(survey, map, 'clock'), givenOf(survey, map, 'reset')];
  const clocks = clock ? [] : await findClocks(survey, subjects);
  const resets = reset ? [] : findResets(survey, subjects);
  const stated = (level: Level): Stated => ({ text: textOf(survey, level), condition: conditionOf(level) });
  return subjects.map((_, index) => ({
    clock: clock ?? stated(clocks[index]),
    reset: reset?.text === NO_RESET ? undefined : (reset ?? (resets[index] && stated(resets[index]))),
  }));
}

/** Where every link has one, the most common goes to the map's top. */
function withKey(map: LinkMap, key: Key, timings: readonly Timing[]): LinkMap {
  if (map[key] !== undefined) return map;
  const found = map.links.map((link, index) => (link[key] === undefined ? timings[index][key]?.text : null));
  const needed = found.filter((text) => text !== null);
  const common = needed.includes(undefined)
    ? undefined
    : greatest(groupsOf(needed, String), (same) => same.length)?.[0];
  const links = map.links.map((link, index): MapLink => {
    return found[index] && found[index] !== common ? { ...link, [key]: found[index] } : link;
  });
  return { ...map, ...(common !== undefined && { [key]: common }), links };
}

/** Gives each link the clock and the reset that it lacks. */
export function withTimings(map: LinkMap, timings: readonly Timing[]): LinkMap {
  return withKey(withKey(map, 'clock', timings), 'reset', timings);
}
