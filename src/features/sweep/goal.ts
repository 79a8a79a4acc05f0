// What a design search asks for, and how near a design comes.
import type { Score } from '../../engine/genetic';
import type { Metrics } from '../../engine/readout-types';
import type { DesignSearch } from '../../engine/study';
import { InputError, quote, unknownName } from '../../lib/errors';
import { parseDecimal } from '../../lib/numbers';

const RELATIONS = {
  '<': (value: number, limit: number) => value < limit,
  '<=': (value: number, limit: number) => value <= limit,
  '>': (value: number, limit: number) => value > limit,
  '>=': (value: number, limit: number) => value >= limit,
  '=': (value: number, limit: number) => value === limit,
  '!=': (value: number, limit: number) => value !== limit,
};
export type Relation = keyof typeof RELATIONS;
export const RELATION_NAMES = Object.keys(RELATIONS) as Relation[];

export interface Condition {
  readonly key: string;
  readonly relation: Relation;
  readonly limit: number;
}

export interface Goal {
  readonly key: string;
  readonly maximize: boolean;
  readonly conditions: readonly Condition[];
}

function checkKey(key: string, known: readonly string[]): string {
  if (!known.includes(key)) throw new InputError(unknownName('metric', key, known));
  return key;
}

function readCondition(text: string, known: readonly string[]): Condition {
  const plain = text.trim().replace('≤', '<=').replace('≥', '>=').replace('==', '=');
  const [, key, relation = '!=', limit = '0'] = /^(\w+)\s*(?:([<>!]=|[<>=])(.*))?$/.exec(plain) ?? [];
  if (key === undefined || Number.isNaN(parseDecimal(limit)))
    throw new InputError(`A requirement is a metric, one of < <= > >= = !=, and a number; not ${quote(text)}.`);
  return { key: checkKey(key, known), relation: relation as Relation, limit: parseDecimal(limit) };
}

export function readGoal({ minimize, maximize, require = [] }: DesignSearch, known: readonly string[]): Goal {
  const key = minimize ?? maximize;
  if (key === undefined || (minimize !== undefined && maximize !== undefined))
    throw new InputError('A search needs one metric to minimize or one to maximize.');
  const conditions = require.map((text) => readCondition(text, known));
  return { key: checkKey(key, known), maximize: maximize !== undefined, conditions };
}

/** 0 for a condition that holds. Otherwise from 1 to 2, by how far off it is, so that near misses can breed. */
function shortfall({ key, relation, limit }: Condition, numbers: Metrics): number {
  if (!(key in numbers)) return 2;
  if (RELATIONS[relation](numbers[key], limit)) return 0;
  const distance = Math.abs(numbers[key] - limit);
  return 1 + distance / (distance + Math.abs(limit) || 1);
}

/** First whether its runs ended well, then the conditions that it breaks, then the objective. */
export function scoreOf({ key, maximize, conditions }: Goal, numbers: Metrics, endedWell: boolean): Score {
  const broken = conditions.reduce((sum, condition) => sum + shortfall(condition, numbers), 0);
  return [Number(!endedWell || !(key in numbers)), broken, (maximize ? -1 : 1) * (numbers[key] ?? 0)];
}

export function meetsGoal([unsound, broken]: Score): boolean {
  return unsound === 0 && broken === 0;
}
