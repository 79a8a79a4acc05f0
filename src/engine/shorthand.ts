// Short ways to write the parameters and headline metrics that most systems have.
import { mapValues } from '../lib/records';
import { LIMITS } from './limits';
import { integer, real, type Param, type ParamInfo, type ParamTable } from './params';
import type { MetricInfo } from './readout-types';
import type { Model, Tailoring } from './system';

type Clocked = { readonly now: number };

export function chanceParam(info: ParamInfo<number>, slider: [number, number, number] = [0, 1, 0.05]): Param<number> {
  return real({ ...info, min: 0, max: 1, slider });
}

export function runLengthParam(ticks: number, unit: string): Param<number> {
  const help = 'The run ends after this many ticks.';
  return integer({ label: 'Run length', help, unit, default: ticks, min: 1, max: LIMITS.ticks, group: 'Run' });
}

/** The same parameters, under one heading of the form. */
export function inGroup<Table extends ParamTable>(group: string, params: Table): Table {
  return mapValues(params, (param) => ({ ...param, group })) as Table;
}

/** A metric that stays on screen. */
export function headline(label: string, unit: string, definition: string): MetricInfo {
  return { label, unit, definition, headline: true };
}

/** The clock and the end of a model that counts its ticks in `now`, and runs for so many. */
export function fixedLength(ticks: number): Pick<Model<Clocked>, 'time' | 'finished' | 'isOutOfTime' | 'likelyEnd'> {
  const finished = ({ now }: Clocked): boolean => now >= ticks;
  return { time: ({ now }) => now, finished, isOutOfTime: finished, likelyEnd: () => ticks };
}

/** Says that keys have no effect. Each list is `condition && keys`. */
export function unusedKeys(...lists: (false | readonly string[])[]): Tailoring {
  return Object.fromEntries(lists.flatMap((keys) => keys || []).map((key) => [key, false]));
}
