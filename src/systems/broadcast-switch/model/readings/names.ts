// What can be selected, and what each thing is called in a sentence.
import { listOf, say, type Mention, type Sentence, type ThingId } from '../../../../engine/sentence';
import { formatCount } from '../../../../lib/numbers';
import { PORTS } from '../../../../parts/btc/packet';
import { ENTRIES } from '../../../../parts/btc/rule';
import {
  COLUMN,
  columnOf,
  columnOfStage,
  lineOf,
  networkOf,
  PROCESSOR,
  ROWS,
  stageOf,
  STAGES,
  type Network,
} from '../wiring';

export const NETWORK_NAMES: Readonly<Record<Network, string>> = { copy: 'copy', route: 'routing' };

export type Thing =
  | { readonly kind: 'packet' | 'channel'; readonly id: number }
  | { readonly kind: 'in' | 'out'; readonly port: number }
  | { readonly kind: 'btc'; readonly btc: number; readonly address?: number }
  | { readonly kind: 'element'; readonly network: Network; readonly column: number; readonly row: number };

export function readThing(thing: ThingId | undefined): Thing | undefined {
  const parts = /^([a-z]+)\/(\d{1,10})(?:\/(entry\/)?(\d{1,2}))?$/.exec(thing ?? '') as (string | undefined)[] | null;
  if (!parts) return undefined;
  const [kind, first, isEntry, second] = [parts[1], Number(parts[2]), parts[3] !== undefined, Number(parts[4])];
  if (isEntry)
    return kind === 'btc' && first < PORTS && second < ENTRIES ? { kind, btc: first, address: second } : undefined;
  if (kind === 'copy' || kind === 'route') {
    const exists = first >= 1 && first <= STAGES && second < ROWS;
    return exists ? { kind: 'element', network: kind, column: columnOfStage(kind, first), row: second } : undefined;
  }
  if (parts[4] !== undefined) return undefined;
  if (kind === 'packet' || kind === 'channel') return { kind, id: first };
  if (first >= PORTS) return undefined;
  if (kind === 'in' || kind === 'out') return { kind, port: first };
  return kind === 'btc' ? { kind, btc: first } : undefined;
}

export function channelMention(id: number): Mention {
  return { thing: `channel/${id}`, text: `channel ${id}` };
}

export function portMention(side: 'in' | 'out', port: number): Mention {
  return { thing: `${side}/${port}`, text: `port ${port}` };
}

export const PROCESSOR_MENTION: Mention = { thing: `in/${PROCESSOR}`, text: 'the connection processor' };

export function btcMention(btc: number): Mention {
  return { thing: `btc/${btc}`, text: `BTC ${btc}` };
}

export function entryMention(btc: number, address: number): Mention {
  return { thing: `btc/${btc}/entry/${address}`, text: `entry ${address} of BTC ${btc}` };
}

export function placeMention(place: number): Mention {
  const [column, line] = [columnOf(place), lineOf(place)];
  const network = networkOf(column);
  if (column === COLUMN.btc) return btcMention(line);
  if (!network) return portMention(column === COLUMN.in ? 'in' : 'out', line);
  const [stage, row] = [stageOf(column), line >> 1];
  return { thing: `${network}/${stage}/${row}`, text: `element ${row} of ${NETWORK_NAMES[network]} stage ${stage}` };
}

/** "port 4", or "ports 1, 4 and 9". */
export function numbered(noun: 'port' | 'BTC', numbers: readonly number[], most = 6): Sentence {
  const kind = noun === 'port' ? 'out' : 'btc';
  const sorted = [...new Set(numbers)].sort((a, b) => a - b);
  const mentions = sorted.map((number) => ({ thing: `${kind}/${number}`, text: `${number}` }));
  return say`${noun}${sorted.length === 1 ? '' : 's'} ${listOf(mentions, 'and', most)}`;
}

export function copies(count: number): string {
  return `${formatCount(count)} ${count === 1 ? 'copy' : 'copies'}`;
}
