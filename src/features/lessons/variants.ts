// Checks a lesson with the values that `vary` can give its students, and says which of them each problem comes with.
import { listInWords, plural } from '../../engine/sentence';
import type { InputFile } from '../../lib/input-file';
import { formatCount } from '../../lib/numbers';
import { readCover } from './formats/read-lesson';
import { variantsOf, type Variables, type Variants } from './formats/variables';

interface Failure {
  readonly variables: Variables;
  readonly problem: string;
}

export interface VariantReport {
  readonly problems: readonly string[];
  /** Which values were tried. Empty for a lesson that has only one set. */
  readonly coverage: string;
}

function settings(variables: Variables): string {
  const pairs = Object.entries(variables).map(([name, value]) => `${name} = ${value}`);
  return `(${pairs.join(', ')})`;
}

/** By one variable alone, if that tells the failures from the rest. */
function culprits(failed: readonly Variables[], tried: readonly Variables[]): string {
  const [simplest] = Object.keys(failed[0])
    .map((name) => ({ name, values: [...new Set(failed.map((variables) => variables[name]))] }))
    .filter(({ name, values }) => tried.filter((other) => values.includes(other[name])).length === failed.length)
    .sort((a, b) => a.values.length - b.values.length) as ({ name: string; values: unknown[] } | undefined)[];
  if (!simplest) return listInWords(failed.map(settings), 'or');
  return `${simplest.name} = ${listInWords(simplest.values.map(String), 'or')}`;
}

/** One for each line of the file. The wording of a problem may differ with the values, so the first stands for all. */
function problemsOf(failures: readonly Failure[], tried: readonly Variables[]): string[] {
  if (tried.length === 1) return failures.map(({ problem }) => problem);
  const lineOf = ({ problem }: Failure): string => /, line \d+:/.exec(problem)?.[0] ?? problem;
  return [...new Set(failures.map(lineOf))].map((line) => {
    const alike = failures.filter((failure) => lineOf(failure) === line);
    const failed = [...new Set(alike.map(({ variables }) => variables))];
    const [{ problem }] = alike;
    return failed.length === tried.length ? problem : `${problem} It fails with ${culprits(failed, tried)}.`;
  });
}

function coverageOf({ tried, combinations, thinned }: Variants): string {
  if (combinations === 1) return '';
  if (tried.length === combinations) return `Tried all ${plural(combinations, 'combination')} of vary.`;
  const but = thinned.length > 0 ? `, but only evenly spaced ones of ${thinned.join(' and ')}` : '';
  return `Tried ${formatCount(tried.length)} of the ${plural(combinations, 'combination')} of vary, with every value${but}.`;
}

/** `play` gives the problems of the lesson with one set of values. */
export async function checkVariants(
  file: InputFile,
  play: (variables: Variables, done: number, total: number) => Promise<readonly string[]>,
): Promise<VariantReport> {
  const variants = variantsOf(readCover(file).vary);
  const { tried } = variants;
  const failures: Failure[] = [];
  for (const [i, variables] of tried.entries())
    for (const problem of await play(variables, i, tried.length)) failures.push({ variables, problem });
  return { problems: problemsOf(failures, tried), coverage: coverageOf(variants) };
}
