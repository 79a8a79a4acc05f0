// What users call requests, the stages of their way, and the blocks that they pass.
import { numberOf } from '../../../engine/readouts';
import { capitalized, type Mention, type ThingId } from '../../../engine/sentence';
import { memoize } from '../../../lib/memo';

export type Kind = 'load' | 'store' | 'message';

/** In the order of a waterfall's key. `words` stand between a request's name and a place. */
export const STAGES = {
  source: { label: 'Waits at its source', waiting: true, words: 'waits to leave' },
  shaper: { label: 'Waits for a shaper', waiting: true, words: 'asks for a credit at' },
  gateway: { label: 'In a gateway', waiting: true, words: 'reaches' },
  mesh: { label: 'Mesh', waiting: false, words: 'enters' },
  send: { label: 'Send FIFO', waiting: true, words: 'enters' },
  receive: { label: 'Receive FIFO', waiting: true, words: 'enters' },
  pins: { label: 'Pins', waiting: false, words: 'goes onto' },
  router: { label: 'Board router', waiting: false, words: 'enters' },
  command: { label: 'Waits for app_rdy', waiting: true, words: 'waits for the controller in' },
  ready: { label: 'Waits to reply', waiting: true, words: 'is ready in' },
  parse: { label: 'Parsing', waiting: false, words: 'starts to fill' },
  taken: { label: 'Waits for DRAM', waiting: true, words: 'is taken by' },
  dram: { label: 'DRAM', waiting: false, words: 'goes to' },
  returning: { label: 'Controller', waiting: false, words: 'has its data in' },
  tail: { label: 'Tail follows', waiting: false, words: 'begins to arrive at' },
} as const;

export type Stage = keyof typeof STAGES;

export function requestMention(serial: number, kind: Kind): Mention {
  return { thing: `request/${serial}`, text: `${kind[0].toUpperCase()}${serial}`, identity: serial };
}

export function serialOf(thing: ThingId | undefined): number | undefined {
  return numberOf(thing, 'request') || undefined;
}

export interface BlockName {
  readonly thing: ThingId;
  /** Its kind, such as `bridge`. */
  readonly leg: string;
  /** Its node or, for a link, the lower of its two. */
  readonly node: number;
  /** Which of its kind within the node, as for a core. */
  readonly index: number | undefined;
  readonly label: string;
}

export function legLabel(leg: string): string {
  return leg === 'dram' ? 'DRAM' : capitalized(leg);
}

/** The block that holds a thing: `node1/bridge` for `node1/bridge/out/send2`, and `link0` for `link0/up`. */
export function blockOf(id: ThingId): BlockName {
  const [thing = '', link = '', node = link, leg = link && 'link', digits = ''] =
    /^(?:link(\d+)|node(\d+)\/([a-z]+)(\d*))/.exec(id) ?? [];
  const place = link ? `${link}–${Number(link) + 1}` : digits ? `${node}.${digits}` : node;
  const label = `${legLabel(leg)} ${place}`;
  return { thing, leg, node: Number(node), index: digits ? Number(digits) : undefined, label };
}

/** The kind of a place's block. It is asked at every move, so it is remembered. */
export const legOf = memoize((place: ThingId) => blockOf(place).leg);

/** Whether `id` is the thing, or a piece of it. */
export function isWithin(id: ThingId | undefined, thing: ThingId): boolean {
  return id === thing || (id?.startsWith(`${thing}/`) ?? false);
}

/** The number that picks a network's colour. Networks are counted from 0 here, and from 1 for users. */
export function networkIdentity(network: number): number {
  return [1, 4, 3][network];
}
