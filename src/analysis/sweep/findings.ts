// What a study's rows amount to, in words.
import { formatNumber } from '../../engine/limits';
import type { ParamValue, ParamValues } from '../../engine/params';
import { plural } from '../../engine/sentence';
import { compareScores } from '../genetic';
import { bracketsOf, type Bracket } from './bisection';
import { meetsGoal, scoreOf, type Goal } from './goal';
import { endedWell, type Column, type Plan, type Point, type Row } from './plan';
import { designsOf, type Design } from './summary';

export interface Finding {
  readonly text: string;
  /** A run that shows it. */
  readonly point?: Point;
}

/** A metric wins over a key of the same name. */
export function columnOf({ measures, axes }: Plan, key: string): Column {
  return [...measures, ...axes].find((column) => column.key === key) ?? { key, label: key, unit: '', definition: '' };
}

function withUnit(value: ParamValue, unit: string): string {
  return `${typeof value === 'number' ? formatNumber(value) : String(value)} ${unit}`.trimEnd();
}

export function describeValues(values: ParamValues): string {
  return Object.entries(values)
    .map(([key, value]) => `${key}=${value}`)
    .join(' ');
}

export function qualifies(goal: Goal, design: Design): boolean {
  return meetsGoal(scoreOf(goal, design.numbers, endedWell(design)));
}

/** The design that comes nearest the goal, which it may not meet. Of equals, the one with the most to spare. */
export function bestDesign(goal: Goal, designs: readonly Design[]): Design | undefined {
  const strain = ({ numbers }: Design): number[] =>
    goal.conditions.map(
      ({ key, relation }) => (numbers[key] ?? 0) * (Number(relation[0] === '<') - Number(relation[0] === '>')),
    );
  const scored = designs.map((design) => ({
    design,
    score: [...scoreOf(goal, design.numbers, endedWell(design)), ...strain(design)],
  }));
  return scored.sort((a, b) => compareScores(a.score, b.score)).at(0)?.design;
}

function searchFinding(plan: Plan, goal: Goal, rows: readonly Row[]): Finding[] {
  const designs = designsOf(plan, rows);
  const best = bestDesign(goal, designs);
  if (!best) return [];
  const figures = [...new Set([goal, ...goal.conditions].map(({ key }) => key))]
    .filter((key) => key in best.numbers)
    .map((key) => `${key} ${withUnit(best.numbers[key], columnOf(plan, key).unit)}`);
  const tried = `${plural(designs.length, 'design')} tried`;
  const verdict = qualifies(goal, best)
    ? `The best of ${tried} is`
    : `None of ${tried} meets the requirements. The nearest is`;
  const point = { values: best.values, seed: best.seed };
  return [{ text: `${verdict} ${describeValues(best.values)}: ${figures.join(', ') || best.status}.`, point }];
}

function bracketFinding({ key, line, below, above }: Bracket): Finding {
  const start = Object.keys(line).length > 0 ? `With ${describeValues(line)}, runs` : 'Runs';
  if (!above) return { text: `${start} end well up to ${key} ${below?.values[key]}, the highest tried.` };
  const from = `${above.status} at ${key} ${above.values[key]}`;
  const text = below
    ? `${start} end well at ${key} ${below.values[key]}, and are ${from}.`
    : `${start} are ${from} already.`;
  return { text, point: { values: above.values, seed: above.seed } };
}

/** `rows` are in the table's order. */
export function findingsOf(plan: Plan, rows: readonly Row[]): Finding[] {
  return plan.goal ? searchFinding(plan, plan.goal, rows) : bracketsOf(plan, rows).map(bracketFinding);
}
