// The traffic patterns. Each file of this folder may export `records`.
import type { ParamValues } from '../../../engine/params';
import { InputError } from '../../../lib/errors';
import { Registry } from '../../../lib/registry';
import type { Pattern, PatternRecord, Terminals } from './pattern';

export const PATTERNS = new Registry<PatternRecord>('traffic pattern', import.meta.glob('./*.ts', { eager: true }));

export function patternOf(name: string, grid: Terminals, params: ParamValues): Pattern {
  const record = PATTERNS.get(name);
  const lack = record.lacks?.(grid, params);
  if (lack) throw new InputError(`traffic ${name} needs ${lack}, but this network has ${grid.terminals}.`, 'traffic');
  return record.build(grid, params);
}
