import { formatNumber } from '../lib/numbers';
// Short ways to write the parameters and readings that most small systems have.
import { LIMITS } from './limits';
import { integer, real, type Param, type ParamInfo } from './params';
import type { MetricInfo, Section } from './readings';
import type { Mention, Sentence, ThingId } from './sentence';

export function chanceParam(info: ParamInfo<number>, slider: [number, number, number] = [0, 1, 0.05]): Param<number> {
  return real({ ...info, min: 0, max: 1, slider });
}

export function runLengthParam(ticks: number, unit: string): Param<number> {
  const help = 'The run ends after this many ticks.';
  return integer({ label: 'Run length', help, unit, default: ticks, min: 1, max: LIMITS.ticks, group: 'Run' });
}

export function metric(label: string, unit: string, definition: string): MetricInfo {
  return { label, unit, definition };
}

export function headline(label: string, unit: string, definition: string): MetricInfo {
  return { label, unit, definition, headline: true };
}

/** A section with a field for each entry, in order. */
export function sectionOf(heading: string, values: Record<string, string | number | Mention | Sentence>): Section {
  const fields = Object.entries(values).map(([label, value]) => ({
    label,
    value: [typeof value === 'number' ? formatNumber(value) : value].flat(),
  }));
  return { heading, fields };
}

/** The number in `<kind>/<number>`, if the thing is of that kind and the number is below `count`. */
export function numberOf(thing: ThingId | undefined, kind: string, count = Infinity): number | undefined {
  const digits = thing?.startsWith(`${kind}/`) ? thing.slice(kind.length + 1) : '';
  return /^(0|[1-9]\d*)$/.test(digits) && Number(digits) < count ? Number(digits) : undefined;
}
