// Putting shards together: only those of one study, and only if nothing is missing.
import { plural } from '../../engine/sentence';
import { InputError } from '../../lib/errors';
import { describeValues } from './findings';
import { digestOf, type Results } from './formats/results-file';
import { inTableOrder, shardOf } from './order';
import { pointAt, pointKey, type Plan, type Row } from './plan';
import { groupedBy } from './summary';

export type ResultFile = Results & { readonly file: string };

const MOST_NAMED = 12;

function listed(items: readonly (string | number)[]): string {
  return (
    items.slice(0, MOST_NAMED).join(', ') + (items.length > MOST_NAMED ? ` and ${items.length - MOST_NAMED} more` : '')
  );
}

/** The majority says which study is meant. */
export function checkSameStudy(parts: readonly ResultFile[]): void {
  const [own, ...foreign] = groupedBy(parts, ({ fingerprint }) => fingerprint).sort((a, b) => b.length - a.length);
  if (foreign.length === 0) return;
  const strays = foreign.flat();
  const isSameModel = strays.every(
    ({ modelVersion, plugins }) => modelVersion === own[0].modelVersion && plugins === own[0].plugins,
  );
  const origin = isSameModel ? 'another study' : 'another version of the model';
  throw new InputError(`${listed(strays.map(({ file }) => file))}: from ${origin} than ${own[0].file}.`);
}

function missingError(parts: readonly ResultFile[], missing: readonly number[]): InputError {
  const lack = `${plural(missing.length, 'run')} ${missing.length === 1 ? 'is' : 'are'} missing.`;
  const count = parts.find(({ shard }) => shard)?.shard?.count;
  if (count === undefined) return new InputError(`${lack} Run the sweep again with the same --results to finish it.`);
  const wanting = [...new Set(missing.map((point) => shardOf(point, count)))].sort((a, b) => a - b);
  const fileOf = (index: number): string | undefined =>
    parts.find(({ shard }) => shard?.index === index && shard.count === count)?.file;
  const absent = wanting.filter((index) => fileOf(index) === undefined).map((index) => `${index}/${count}`);
  const unfinished = wanting.flatMap((index) => fileOf(index) ?? []);
  const causes = [
    ...(absent.length > 0 ? [`No file holds shard ${listed(absent)}.`] : []),
    ...(unfinished.length > 0 ? [`Not finished: ${listed(unfinished)}. Run such a shard again, and it goes on.`] : []),
  ];
  return new InputError([lack, ...causes].join(' '));
}

/** Every run once. A run that two files hold must be the same in both. */
export function joinRows(plan: Plan, parts: readonly ResultFile[]): Row[] {
  const found = new Map<string, { row: Row; file: string }>();
  for (const { rows, file } of parts) {
    for (const row of rows) {
      const earlier = found.get(pointKey(plan, row));
      if (earlier && digestOf(earlier.row) !== digestOf(row))
        throw new InputError(
          `${earlier.file} and ${file} disagree on ${describeValues({ ...row.values, seed: row.seed })}.`,
        );
      found.set(pointKey(plan, row), { row, file });
    }
  }
  const missing = plan.goal
    ? []
    : inTableOrder(plan).filter((point) => !found.has(pointKey(plan, pointAt(plan, point))));
  if (missing.length > 0) throw missingError(parts, missing);
  return Array.from(found.values(), ({ row }) => row);
}
