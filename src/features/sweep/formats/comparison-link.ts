// A comparison as a link: both scenarios, and the time and the view with which it opens.
import { InputError } from '../../../lib/errors';
import { isRecord } from '../../../lib/plain-data';
import { pack, unpack } from '../../../session/formats/link';
import { checkVersion } from './study-file';

const COMPARISON_VERSION = 1;
const LINK_START = '#explore/compare=';

export interface LinkedComparison {
  /** The scenarios, not yet checked. */
  readonly a: unknown;
  readonly b: unknown;
  readonly time: number;
  readonly selection?: string;
  /** The side that has the whole width, if one has. */
  readonly alone?: 0 | 1;
}

export function writeComparisonFragment({ a, b, time, selection, alone }: LinkedComparison): string {
  const view = new URLSearchParams({
    ...(time > 0 && { time: String(time) }),
    ...(selection !== undefined && { select: selection }),
    ...(alone !== undefined && { alone: 'ab'[alone] }),
  }).toString();
  return `${LINK_START}${pack({ flitscopeComparison: COMPARISON_VERSION, a, b })}${view && `&${view}`}`;
}

/** Undefined for a link to anything else. */
export function readComparisonFragment(link: string): LinkedComparison | undefined {
  const [packed, ...rest] = link.split(LINK_START).at(1)?.split('&') ?? [];
  if (packed === undefined) return undefined;
  const view = new URLSearchParams(rest.join('&'));
  const [data, time] = [unpack<unknown>(packed, JSON.parse), view.get('time') ?? '0'];
  if (!isRecord(data) || !/^\d+$/.test(time)) throw new InputError('The link is damaged: it holds no comparison.');
  checkVersion('The comparison', data.flitscopeComparison, COMPARISON_VERSION);
  const alone = ([0, 1] as const).find((side) => 'ab'[side] === view.get('alone'));
  return { a: data.a, b: data.b, time: Number(time), selection: view.get('select') ?? undefined, alone };
}
