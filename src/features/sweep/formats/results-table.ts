// A study's rows as CSV: a column for each varied key, `seed`, `status`, one for each metric and figure, `detail`
// and `notes`.
import { writeCsv } from '../../../lib/tables/csv';
import { separate, type Plan, type Row } from '../plan';
import { TOGETHER } from '../values';

export function tableHeading({ axes, measures }: Plan): string {
  const first = [...axes.flatMap(({ key }) => key.split(TOGETHER)), 'seed', 'status'];
  return writeCsv([
    [...first, ...measures.map(({ key }) => (first.includes(key) ? `${key}Measured` : key)), 'detail', 'notes'],
  ]);
}

export function tableLine(
  { axes, measures }: Plan,
  { values, seed, status, metrics, detail = '', notes = [] }: Row,
): string {
  const keys = axes.flatMap(({ key }) => Object.values(separate({ [key]: values[key] })));
  const cells = keys.map((value) => (typeof value === 'boolean' ? String(value) : value));
  return writeCsv([
    [...cells, seed, status, ...measures.map(({ key }) => metrics[key] ?? ''), detail, notes.join(' ')],
  ]);
}

export function writeTable(plan: Plan, rows: readonly Row[]): string {
  return tableHeading(plan) + rows.map((row) => tableLine(plan, row)).join('');
}
