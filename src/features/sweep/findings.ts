// What a study's rows amount to, in words.
import { compareScores } from '../../engine/genetic';
import type { ParamValue, ParamValues } from '../../engine/params';
import { plural } from '../../engine/sentence';
import { formatNumber } from '../../lib/numbers';
import { bracketsOf, type Bracket } from './bisection';
import { meetsGoal, scoreOf, type Goal } from './goal';
import { endedWell, FAILED, statusInWords, type Column, type Plan, type Point, type Row } from './plan';
import { designsOf, groupedBy, type Design } from './summary';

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
  const lack = endedWell(best) ? 'meets the requirements' : 'ends well';
  const verdict = qualifies(goal, best) ? `The best of ${tried} is` : `None of ${tried} ${lack}. The nearest is`;
  const ending = endedWell(best) && figures.length > 0 ? [] : [statusInWords(best.status)];
  const point = { values: best.values, seed: best.seed };
  return [{ text: `${verdict} ${describeValues(best.values)}: ${[...figures, ...ending].join(', ')}.`, point }];
}

function bracketFinding({ key, line, below, above, undecided }: Bracket): Finding {
  const start = Object.keys(line).length > 0 ? `With ${describeValues(line)}, runs` : 'Runs';
  const at = (row: Row): string => `${key} ${row.values[key]}`;
  const doubt = [...new Set(undecided.map(({ status }) => statusInWords(status)))].join(' or ');
  const shown = above ?? undecided.at(0);
  const point = shown && { values: shown.values, seed: shown.seed };
  if (!above) {
    if (below && !doubt) return { text: `${start} end well up to ${at(below)}, the highest tried.` };
    const well = below ? ` end well at ${at(below)}, and` : '';
    return { text: `${start}${well} are ${doubt} from ${at(undecided[0])} on, so no limit was found.`, point };
  }
  const bad = `are ${above.status} at ${at(above)}`;
  if (below)
    return {
      text: `${start} end well at ${at(below)}, and ${bad}.${doubt && ` Between the two they are ${doubt}.`}`,
      point,
    };
  return { text: doubt ? `${start} ${bad}. Below that they are ${doubt}.` : `${start} ${bad} already.`, point };
}

/** Each note once, with the runs that it is true of unless it is true of all, and none that the plan has said. */
export function notesOfRows(plan: Plan, rows: readonly Row[]): string[] {
  const built = rows.filter(({ status }) => status !== FAILED);
  const said = built.flatMap((row) => (row.notes ?? []).map((note) => ({ note, row })));
  const notes = groupedBy(said, ({ note }) => note).map((group) => {
    const [{ note, row }] = group;
    if (group.length === built.length) return note;
    const runs = group.length > 1 ? `${plural(group.length, 'run')}, such as` : 'the run with';
    return `${note} (In ${runs} ${describeValues(row.values)}.)`;
  });
  return notes.filter((note) => !plan.notes.includes(note));
}

/** `rows` are in the table's order. */
export function findingsOf(plan: Plan, rows: readonly Row[]): Finding[] {
  return plan.goal ? searchFinding(plan, plan.goal, rows) : bracketsOf(plan, rows).map(bracketFinding);
}
