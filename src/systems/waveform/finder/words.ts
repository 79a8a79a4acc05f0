// What a signal's name says, word by word.

/** 1 if the flits leave the module, -1 if they enter it, and 0 if nothing tells. */
export type Direction = -1 | 0 | 1;
export type Role = 'valid' | 'ready' | 'credit';

const WORD = /(?<![a-z])(?:h2d|d2h|m2s|s2m)(?![a-z])|[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g;
const COMPOUNDS = [
  /^(t|aw|ar|w|r|b)(id|resp|dest)$/,
  /^(t)(credit|yummy|stall)$/,
  /^(?!invalid|already)(.+)(valid|ready|vld|rdy|data|last|addr|clk|clock|reset)$/,
  /^(valid|ready|vld|rdy|data|d)(in|out)$/,
  /^(.*(?:rst|reset))(n|b)$/,
  /^([answr]|sys)(rst)$/,
];

const setOf = (words: string): ReadonlySet<string> => new Set(words.split(' '));
const CLOCKS = setOf('clk clock ck');
const RESETS = setOf('rst reset');
const ACTIVE_LOW = setOf('n ni b l');
const NOT_THE_WIRE = setOf('en enable cnt count counter sel period done req');
const INVERTED = setOf('stall full busy');
/** The first kind that a name has gives its role: `credit_valid` is a credit, and `ready_then_valid` a ready. */
const ROLES: readonly (readonly [Role, isWeak: boolean, ReadonlySet<string>])[] = [
  ['credit', false, setOf('credit credits yummy crd')],
  ['ready', false, setOf('ready rdy yumi')],
  ['valid', false, setOf('valid vld')],
  ['ready', true, setOf('ack accept stall full busy')],
  ['valid', true, setOf('val v')],
  ['valid', true, setOf('en')],
];
const FILLERS = setOf('and rev then return ret li lo');
const INWARD = setOf('i in input');
const OUTWARD = setOf('o out output');
/** The two structs of one bus, such as `axi_req` and `axi_resp`. */
const HALVES = setOf('req resp rsp h2d d2h m2s s2m mosi miso fwd bwd');
const RECEIVING = setOf('in input s slave slv enq rx recv sink snk ingress put push');
const SENDING = setOf('out output m master mst deq tx send source src egress get pop');

const CONSUMERS = setOf('sink snk consumer receiver rx slave slv mem memory ram');
const PRODUCERS = setOf('source src producer sender tx master mst gen driver drv cpu core');

function split(word: string): string[] {
  for (const compound of COMPOUNDS) {
    const parts = compound.exec(word);
    if (parts) return [...(parts[1] === 't' ? [] : split(parts[1])), parts[2]];
  }
  return word === 't' ? [] : [word];
}

/** `s_axi_awvalid` is s, axi, aw and valid, and `validIn_N` is valid, in and n. AXI-Stream's t is dropped. */
export function wordsOf(name: string): string[] {
  return (name.match(WORD) ?? []).flatMap((word) => split(word.toLowerCase()));
}

/** Words as one name again: `s00_axi`. */
export function nameFrom(words: readonly string[]): string {
  return words.join('_').replace(/(?<=[a-z])_(?=\d)/g, '');
}

export function isClock(words: readonly string[]): boolean {
  return words.some((word) => CLOCKS.has(word)) && !words.some((word) => NOT_THE_WIRE.has(word) || RESETS.has(word));
}

export function isReset(words: readonly string[]): boolean {
  return words.some((word) => RESETS.has(word)) && !words.some((word) => NOT_THE_WIRE.has(word));
}

export function isActiveLow(words: readonly string[]): boolean {
  return words.some((word) => ACTIVE_LOW.has(word));
}

/** The words that set one clock or reset apart from another: `wr` of `wr_rst_ni`. */
export function qualifiersOf(words: readonly string[]): string[] {
  const isPlain = (word: string): boolean => CLOCKS.has(word) || RESETS.has(word) || INWARD.has(word);
  return words.filter((word) => !isPlain(word) && !ACTIVE_LOW.has(word) && word !== 'a');
}

function isInOrOut(word: string): boolean {
  return INWARD.has(word) || OUTWARD.has(word);
}

/** By the last word that names a side. */
export function sideOf(words: readonly string[]): Direction {
  const word = words.findLast((each) => RECEIVING.has(each) || SENDING.has(each));
  return word === undefined ? 0 : SENDING.has(word) ? 1 : -1;
}

/** By a module's own name. */
export function sideOfModule(name: string): Direction {
  const word = wordsOf(name).findLast((each) => CONSUMERS.has(each) || PRODUCERS.has(each));
  return word === undefined ? 0 : PRODUCERS.has(word) ? 1 : -1;
}

/** A name that may be one wire of a handshake. */
export interface ControlName {
  readonly role: Role;
  /** The word that gave the role. */
  readonly word: string;
  /** That word has other uses, so the behaviour must bear it out. */
  readonly isWeak: boolean;
  readonly isInverted: boolean;
  /** All its other words, which the port's data shares. */
  readonly context: readonly string[];
  /** Those that the wire of the other direction shares. */
  readonly stem: readonly string[];
  /** The word just before the role, which may be a channel. */
  readonly before: string;
  /** Its last `in`, `out`, `i` or `o`. */
  readonly mark: Direction;
  /** The mark tells of this wire (`valid_i`), of the port (`in_valid`), or of either (`valid_in`, `i_valid`). */
  readonly markOf: 'wire' | 'either' | 'port';
  readonly half: string;
}

/** `local` is the name within its module, with any structs: `link_i[2].v`. */
export function readControl(local: string): ControlName | undefined {
  const dot = local.lastIndexOf('.');
  const [outer, own] = [wordsOf(local.slice(0, dot + 1)), wordsOf(local.slice(dot + 1))];
  const [role, isWeak, known] = ROLES.find((kind) => own.some((word) => kind[2].has(word))) ?? [];
  if (!role || !known || isClock(own)) return undefined;
  const words = [...outer, ...own];
  const at = words.findLastIndex((word) => known.has(word));
  const word = words[at];
  const isNegated = INVERTED.has(word) && words[at + 1] === 'n';
  const isSpent = (each: string, index: number): boolean =>
    index === at || (isNegated && index === at + 1) || (role !== 'valid' && ['valid', 'vld', 'v'].includes(each));
  const markAt = words.findLastIndex(isInOrOut);
  const halfAt = outer.findLastIndex((each) => HALVES.has(each));
  const isLetter = words[markAt]?.length === 1;
  return {
    role,
    word,
    isWeak: isWeak === true,
    isInverted: INVERTED.has(word) && !isNegated,
    context: words.filter((each, index) => !isSpent(each, index)),
    stem: words.filter((each, i) => !isSpent(each, i) && !FILLERS.has(each) && i !== markAt && i !== halfAt),
    before: words[at - 1] ?? '',
    mark: markAt < 0 ? 0 : OUTWARD.has(words[markAt]) ? 1 : -1,
    markOf: isLetter && markAt > at ? 'wire' : isLetter || markAt > at ? 'either' : 'port',
    half: outer[halfAt] ?? '',
  };
}
