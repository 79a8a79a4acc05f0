// From a map's names to a dump's bits, with every width checked.
import { attempt, InputError, lineError, quote, unknownName } from '../../../lib/errors';
import type { Bits, Field } from '../dump/history';
import type { SignalNames } from '../dump/signal-names';
import { readCondition, widthOf } from './conditions';
import { NO_RESET, type BitRange, type Condition, type HeadFormat } from './link-map';
import type { LinkMap, MapLink, ResolvedLink } from './link-map';

const WIDEST = { destination: 48, length: 32 } as const;

/** What `read` gives. A refusal gains this key, such as `head.length`, in front of its own. */
function under<Value>(key: string, read: () => Value): Value {
  const value = attempt(read);
  if (!(value instanceof InputError)) return value;
  throw new InputError(value.message, value.key === undefined ? key : `${key}.${value.key}`);
}

/** `49:34`, or `5` for one bit. */
export function readBitRange(text: string): BitRange {
  const [, high, low = high] = /^\[?\s*(\d+)\s*(?::\s*(\d+)\s*)?\]?$/.exec(text) ?? [];
  if (high === undefined) throw new InputError(`${quote(text)} is no range of bits. Write one as '49:34'.`);
  if (Number(high) < Number(low))
    throw new InputError(
      `A head's bits count from 0 at the data's right end, the highest first: write '${low}:${high}'.`,
    );
  return { lowest: Number(low), width: Number(high) - Number(low) + 1 };
}

export function sliceOf(field: Field, { lowest, width }: BitRange): Field {
  const slice: Bits[] = [];
  let passed = 0;
  for (const bits of field) {
    const [from, to] = [Math.max(0, lowest - passed), Math.min(bits.width, lowest + width - passed)];
    if (from < to) slice.push({ signal: bits.signal, lowest: bits.lowest + from, width: to - from });
    passed += bits.width;
  }
  return slice;
}

function checkWidth(key: keyof HeadFormat, width: number): void {
  if (width > WIDEST[key]) throw new InputError(`It has ${width} bits; the limit on a ${key} is ${WIDEST[key]}.`);
}

function headRange(head: HeadFormat | undefined, key: keyof HeadFormat): BitRange | undefined {
  const text = head?.[key];
  if (text === undefined) return undefined;
  return under(`head.${key}`, () => {
    const range = readBitRange(text);
    checkWidth(key, range.width);
    return range;
  });
}

function headField(head: HeadFormat | undefined, key: keyof HeadFormat, data: Field | undefined): Field | undefined {
  const range = headRange(head, key);
  if (!range || !data) return undefined;
  if (range.lowest + range.width <= widthOf(data)) return sliceOf(data, range);
  const problem = `The head's ${key} is in bits ${head?.[key]}, but this link's data ends at bit ${widthOf(data) - 1}.`;
  throw new InputError(`${problem} A link with another format takes a head of its own, or head: {}.`, 'data');
}

function clockOf(names: SignalNames, text: string): Condition {
  const clock = under('clock', () => readCondition(names, text));
  if (clock.length === 1 && widthOf(clock[0].field) === 1) return clock;
  throw new InputError(`A clock is one bit, with ! before it for its falling edge, not ${quote(text)}.`, 'clock');
}

/** Refuses a key that would have no effect. */
function checkKeys({ ready, credit, credits, data, last, destination, head }: MapLink): void {
  const clashes: [key: string, clash: unknown, problem: string][] = [
    ['credit', ready && credit, 'A link has ready or credit, not both.'],
    ['credits', credits && !credit, 'Credits need credit, the signal by which they come back.'],
    ['head', (head?.destination ?? head?.length) && !data, "A head's fields are bits of data, and this link has none."],
    ['head.length', head?.length && last, 'A packet ends by last or by its length, not both.'],
    ['head.destination', head?.destination && destination, 'This link has a destination signal already.'],
  ];
  for (const [key, clash, problem] of clashes) if (clash) throw new InputError(problem, key);
}

/** A refusal's key is the link's key at fault, and it has no line yet. */
function resolveLink(names: SignalNames, link: MapLink, map: Omit<LinkMap, 'links'>): ResolvedLink {
  checkKeys(link);
  const { clock = map.clock, reset = map.reset, head = map.head } = link;
  if (clock === undefined)
    throw new InputError('This link has no clock. Name one for it or for all, as in "clock: tb.clk".');
  const stated = { ...link, clock, reset: reset === NO_RESET ? undefined : reset, head };
  const condition = (key: 'reset' | 'ready' | 'credit' | 'last'): Condition | undefined => {
    const text = stated[key];
    return text === undefined ? undefined : under(key, () => readCondition(names, text));
  };
  const field = (key: 'data' | 'destination'): Field | undefined => {
    const parts = link[key] === undefined ? undefined : [link[key]].flat().reverse();
    return under(key, () => parts?.flatMap((name) => names.field(name)));
  };
  const valid = under('valid', () => readCondition(names, link.valid));
  const [ready, credit, last] = [condition('ready'), condition('credit'), condition('last')];
  const [data, ownDestination] = [field('data'), field('destination')];
  under('destination', () => checkWidth('destination', widthOf(ownDestination ?? [])));
  const destination = ownDestination ?? headField(head, 'destination', data);
  const length = last ? undefined : headField(head, 'length', data);
  const timing = { clock: clockOf(names, clock), reset: condition('reset') };
  return { stated, ...timing, valid, ready, credit, last, data, destination, length };
}

/** Idle links may share a constant, so equal bits make a twin only between the same blocks. Equal names always do. */
function checkNoTwins(links: readonly ResolvedLink[], { source }: LinkMap): void {
  const seen = new Map<string, number>();
  links.forEach(({ stated, valid, ready, credit }, index) => {
    const byBits = [stated.from, stated.to, stated.channel, valid, ready, credit];
    const byNames = [stated.valid, stated.ready ?? stated.credit ?? [stated.to]];
    for (const key of [JSON.stringify(byBits), JSON.stringify(byNames)]) {
      const first = seen.get(key) ?? index;
      seen.set(key, first);
      if (first === index) continue;
      const [{ from, to }, line] = [links[first].stated, source?.lines.get(`links.${first}`)];
      const twin = `the link ${from} > ${to}${line === undefined ? '' : ` on line ${line}`}`;
      throw new InputError(`It has the same handshake as ${twin}.`, `links.${index}`);
    }
  });
}

function checkUsed(links: readonly ResolvedLink[], map: LinkMap): void {
  const blocks = new Set(map.links.flatMap(({ from, to }) => [from, to]));
  const stray = map.endpoints?.find((name) => !blocks.has(name));
  if (stray !== undefined) throw new InputError(unknownName('block', stray, [...blocks]), 'endpoints');
  const takers = links.filter(({ data }, index) => data && !map.links[index].head);
  for (const [key, instead] of [
    ['destination', 'destination'],
    ['length', 'last'],
  ] as const)
    if (map.head?.[key] !== undefined && takers.every(({ stated }) => stated[instead] !== undefined))
      throw new InputError(`No link uses it: it is for those with data and no ${instead}.`, `head.${key}`);
}

function resolve(names: SignalNames, map: LinkMap): ResolvedLink[] {
  const { clock, reset, head } = map;
  if (clock !== undefined) clockOf(names, clock);
  if (reset !== undefined && reset !== NO_RESET) under('reset', () => readCondition(names, reset));
  headRange(head, 'destination');
  headRange(head, 'length');
  const links = map.links.map((link, index) => under(`links.${index}`, () => resolveLink(names, link, map)));
  checkNoTwins(links, map);
  if (links.length > 0) checkUsed(links, map);
  return links;
}

/** Says which line, link and key a refusal is about. */
function placed({ key = '', message }: InputError, { source, links }: LinkMap): InputError {
  const path = key.split('.');
  const link = path[0] === 'links' ? links[Number(path[1])] : undefined;
  const subject = [link && `${link.from} > ${link.to}`, path.slice(link ? 2 : 0).join(' ')].filter(Boolean).join(', ');
  const lines = path.map((_, end) => source?.lines.get(path.slice(0, end + 1).join('.')));
  const line = lines.findLast((each) => each !== undefined);
  const problem = `${subject}: ${message}`;
  return new InputError(source && line ? lineError(source.file, line, problem).message : problem, 'map');
}

/** The finder must have given a clock to every link that lacked one. Of a map with no links, the rest is checked. */
export function resolveMap(names: SignalNames, map: LinkMap): ResolvedLink[] {
  const links = attempt(() => resolve(names, map));
  if (links instanceof InputError) throw placed(links, map);
  return links;
}

/** All that the store must hold to observe it. */
export function signalsOf({ clock, reset, valid, ready, credit, last, data, destination }: ResolvedLink): number[] {
  const conditions = [clock, reset, valid, ready, credit, last].flatMap((condition) => condition ?? []);
  const fields = [...conditions.map(({ field }) => field), data ?? [], destination ?? []];
  return [...new Set(fields.flat().map(({ signal }) => signal))];
}
