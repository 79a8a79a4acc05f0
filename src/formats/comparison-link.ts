// A comparison as a link: both scenarios, and the time at which it opens.
import { InputError } from '../engine/errors';
import { isRecord } from '../engine/plain-data';
import { pack, unpack } from './link';
import { checkVersion } from './study-file';

const COMPARISON_VERSION = 1;
const LINK_START = '#explore/compare=';

export interface LinkedComparison {
  /** The scenarios, not yet checked. */
  readonly a: unknown;
  readonly b: unknown;
  readonly time: number;
}

export function writeComparisonFragment({ a, b, time }: LinkedComparison): string {
  return `${LINK_START}${pack({ flitscopeComparison: COMPARISON_VERSION, a, b })}${time > 0 ? `&time=${time}` : ''}`;
}

/** Undefined for a link to anything else. */
export function readComparisonFragment(link: string): LinkedComparison | undefined {
  const [packed, time = '0'] = link.split(LINK_START).at(1)?.split('&time=') ?? [];
  if (packed === undefined) return undefined;
  const data = unpack<unknown>(packed, JSON.parse);
  if (!isRecord(data) || !/^\d+$/.test(time)) throw new InputError('The link is damaged: it holds no comparison.');
  checkVersion('The comparison', data.flitscopeComparison, COMPARISON_VERSION);
  return { a: data.a, b: data.b, time: Number(time) };
}
