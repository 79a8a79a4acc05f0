// The things that can be selected: processor/3, link/3/0 (from processor 3, along dimension 0) and component/17.
import type { Mention, ThingId } from '../../../../engine/sentence';
import { bitsFor } from '../../../../lib/bits';
import { formatNumber } from '../../../../lib/numbers';
import type { Design } from '../design';

/** With more processors than this, their colours are not the workbench's. */
export const MOST_IDENTITIES = 8;

export type Thing =
  | { readonly kind: 'processor' | 'component'; readonly number: number }
  | { readonly kind: 'link'; readonly number: number; readonly dimension: number };

export function parseThing({ params, wiring }: Design, id: ThingId): Thing | undefined {
  const [, kind, first, second] = /^(processor|component|link)\/(\d+)(?:\/(\d))?$/.exec(id) ?? [];
  const [number, dimension] = [Number(first), Number(second)];
  if (!(number < (kind === 'component' ? wiring.components : params.processors))) return undefined;
  if (kind === 'link') return dimension < bitsFor(params.processors) ? { kind, number, dimension } : undefined;
  return Number.isNaN(dimension) ? { kind: kind as 'processor' | 'component', number } : undefined;
}

export function processorMention({ params }: Design, processor: number): Mention {
  const mention = { thing: `processor/${processor}`, text: `P${processor}` };
  return params.processors <= MOST_IDENTITIES ? { ...mention, identity: processor + 1 } : mention;
}

/** A component goes by the first net that it drives. */
export function componentMention({ circuit }: Design, component: number): Mention {
  return { thing: `component/${component}`, text: circuit.netNames[circuit.components[component].drives[0]] };
}

export function durationText(microseconds: number): string {
  const [size, unit] = microseconds >= 1e6 ? [1e6, 's'] : microseconds >= 1e3 ? [1e3, 'ms'] : [1, 'µs'];
  return `${formatNumber(+(microseconds / size).toPrecision(3))} ${unit}`;
}
