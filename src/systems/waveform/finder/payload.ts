// The signals that travel with a valid: its data, last, destination and virtual channel, by the words that they share.
import { bisectLeft } from 'd3-array';
import { memoize } from '../../../lib/memo';
import { groupsOf } from '../../../lib/records';
import type { Variable } from '../dump/dump';
import { localName, type Module, type Modules } from './modules';
import { isClock, isReset, type ControlName } from './words';

const MOST_FIELDS = 64;
const DATA_WORDS = new Set(['data', 'dat', 'bits', 'payload', 'flit', 'msg', 'packet', 'pkt']);
const FIELDS = new Map(
  Object.entries({
    last: ['last', 'tail', 'eop', 'eof', 'endofpacket'],
    destination: ['dest', 'dst', 'destination'],
    address: ['addr', 'address'],
    vc: ['vc', 'vcid', 'vch'],
    id: ['id'],
    response: ['resp'],
    opcode: ['opcode'],
  }).flatMap(([field, words]) => words.map((word) => [word, field] as const)),
);

/** A variable that may be one wire of a handshake, or of several side by side. */
export interface Control {
  readonly module: Module;
  readonly variable: Variable;
  readonly local: string;
  readonly name: ControlName;
  readonly lanes: number;
}

export interface Slice {
  readonly variable: Variable;
  readonly lowest: number;
  readonly width: number;
}

export interface Payload {
  /** The most significant first. */
  readonly data: readonly Slice[];
  /** Whether `data` is whatever else has the port's name, and so may hold wires that are no part of it. */
  readonly isLoose: boolean;
  readonly last?: Slice;
  readonly destination?: Slice;
}

/** As `m_axis_tdest` is. */
export function isNamedAsField(words: readonly string[]): boolean {
  return words.some((word) => FIELDS.has(word));
}

function keyOf(field: string, words: readonly string[]): string {
  return `${field}:${words.filter((word) => !DATA_WORDS.has(word)).join()}`;
}

export class Payloads {
  private readonly byKey = memoize((module: Module) => {
    const entries = module.variables.flatMap((variable) =>
      this.keysOf(module, variable).map((key) => ({ key, variable })),
    );
    return new Map(groupsOf(entries, ({ key }) => key).map((same) => [same[0].key, same.map((one) => one.variable)]));
  });
  private readonly byName = memoize((module: Module) => {
    const variables = module.variables.toSorted((a, b) => (a.name < b.name ? -1 : 1));
    return { variables, names: variables.map(({ name }) => name) };
  });

  constructor(private readonly modules: Modules) {}

  /** One lane's part of the field that has these other words: an element of an array, or a slice of a vector. */
  field(field: string, { module, variable: valid, lanes }: Control, words: readonly string[], lane: number): Slice[] {
    const own = words.filter((word) => DATA_WORDS.has(word));
    const isOwn = (each: Variable): boolean =>
      own.every((word) => this.modules.wordsOf(localName(module, each)).includes(word));
    const named = (all: readonly string[]): Variable[] =>
      (this.byKey(module).get(keyOf(field, all)) ?? []).filter(isOwn).slice(0, MOST_FIELDS);
    const index = valid.left < valid.right ? valid.right - lane : valid.right + lane;
    const elements = lanes > 1 ? named([...words, String(index)]) : [];
    if (elements.length > 0) return elements.map((element) => this.sliceOf(element, 0, 1));
    return named(words).map((variable) => this.sliceOf(variable, lane, lanes));
  }

  of(valid: Control, lane: number, channel: string | undefined): Payload {
    const field = (name: string): Slice[] => this.field(name, valid, valid.name.context, lane);
    const last = field('last').find(({ width }) => width === 1);
    const destination = field('destination').find(({ width }) => width <= 48);
    // A write response has no data, and its id tells most.
    const response = channel === 'b' ? [...field('id'), ...field('response')].slice(0, 1) : [];
    // A wire with the port's bare name, beside one that is called data, is all its fields packed for a buffer.
    const called = field('data').filter(({ variable }) => this.isCalledData(valid.module, variable));
    const data = [...field('address'), ...(called.length > 0 ? called : field('data')), ...response];
    if (data.length > 0) return { data, isLoose: false, last, destination };
    const others = this.withPrefixOf(valid).filter((variable) => variable !== last?.variable);
    return { data: others.map((each) => this.sliceOf(each, lane, valid.lanes)), isLoose: true, last, destination };
  }

  /** Lanes share a vector that does not divide among them, as virtual channels do. */
  private sliceOf(variable: Variable, lane: number, lanes: number): Slice {
    const width = this.modules.dump.widths[variable.signal];
    if (width % lanes !== 0) return { variable, lowest: 0, width };
    return { variable, lowest: (lane * width) / lanes, width: width / lanes };
  }

  private keysOf(module: Module, variable: Variable): string[] {
    const words = this.modules.wordsOf(localName(module, variable));
    const keys = this.isPayload(module, variable) ? [keyOf('data', words)] : [];
    let at = words.findLastIndex((word) => FIELDS.has(word));
    if (at < 0) return keys;
    // As in `dest_id` and `is_tail`.
    const end = at + 1;
    if (words[at] === 'id' && FIELDS.has(words[at - 1])) at--;
    const start = words[at - 1] === 'is' ? at - 1 : at;
    return [...keys, keyOf(FIELDS.get(words[at]) ?? '', words.toSpliced(start, end - start))];
  }

  private isCalledData(module: Module, variable: Variable): boolean {
    return this.modules.wordsOf(localName(module, variable)).some((word) => DATA_WORDS.has(word));
  }

  private isPayload(module: Module, variable: Variable): boolean {
    const words = this.modules.ownWords(variable);
    return !this.modules.readControl(localName(module, variable)) && !isClock(words) && !isReset(words);
  }

  /** `req_op` and `req_size` for `req_valid`, or a struct's other members. */
  private withPrefixOf({ module, variable, local, name }: Control): Variable[] {
    const length = local.toLowerCase().lastIndexOf(name.word);
    if (length < 3) return [];
    const prefix = variable.name.slice(0, variable.name.length - local.length + length);
    const { variables, names } = this.byName(module);
    const first = bisectLeft(names, prefix);
    const isSameWay = (each: Variable): boolean =>
      name.markOf !== 'wire' || this.modules.ownWords(each).includes(name.mark > 0 ? 'o' : 'i');
    return variables
      .slice(first, first + MOST_FIELDS)
      .filter((each) => each.name.startsWith(prefix) && this.isPayload(module, each) && isSameWay(each));
  }
}
