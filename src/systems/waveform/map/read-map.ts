// A map as a file has it, in YAML or JSON. No name is looked up yet.
import { isScalar, visit } from 'yaml';
import * as z from 'zod/mini';
import { respelt } from '../../../engine/params';
import { unfenced } from '../../../engine/scenario/inputs';
import { Block, type Path } from '../../../engine/yaml-block';
import { attempt, InputError, quote } from '../../../lib/errors';
import type { InputFile } from '../../../lib/input-file';
import { formatCount } from '../../../lib/numbers';
import { isRecord } from '../../../lib/plain-data';
import { MOST_CREDITS, MOST_LINKS, type HeadFormat, type LinkMap, type MapLink } from './link-map';

const LONGEST_FILE = 8_000_000;
const HOW_TO_BEGIN = 'a map of links begins with the line "flitscopeMap: 1".';
const HOW_TO_QUOTE = "A name that holds [ or starts with ! needs quotes, as in 'tb.a.valid[1]' or '!tb.rst_n'.";

const text = (what: string): z.ZodMiniString<string> => z.string(what).check(z.trim(), z.minLength(1, what));
const signal = text("a signal's name");
const block = text("a block's name");
const signals = z.union(
  [signal, z.array(signal).check(z.minLength(1, 'one signal or more'))],
  "a signal's name or a list",
);
const credits = `a whole number from 1 to ${formatCount(MOST_CREDITS)}`;
const bits = text("a range of bits in quotes, as in '49:34'");

const headSchema = z.strictObject({ destination: z.optional(bits), length: z.optional(bits) });
const shared = { clock: z.optional(signal), reset: z.optional(signal), head: z.optional(z.unknown()) };
const linkSchema = z.strictObject({
  from: block,
  to: block,
  channel: z.optional(text('a word')),
  valid: signal,
  ready: z.optional(signal),
  credit: z.optional(signal),
  credits: z.optional(
    z.pipe(
      z
        .string(credits)
        .check(z.refine((n) => Number.isInteger(Number(n)) && Number(n) >= 1 && Number(n) <= MOST_CREDITS, credits)),
      z.transform(Number),
    ),
  ),
  data: z.optional(signals),
  last: z.optional(signal),
  destination: z.optional(signals),
  ...shared,
});
const mapSchema = z.strictObject({
  flitscopeMap: z.string('1').check(z.regex(/^1(\.0)?$/, '1')),
  ...shared,
  endpoints: z.optional(z.union([block, z.array(block)], "a list of blocks' names")),
  links: z.nullish(z.array(z.unknown(), 'a list')),
});

export function parseMap(file: InputFile): Block {
  if (file.text.length > LONGEST_FILE)
    throw new InputError(`${file.name} is too long; the limit on a map is ${formatCount(LONGEST_FILE)} characters.`);
  // What is wrong with the YAML of some other file, such as the Verilog itself, is beside the point.
  if (!/flitscope.?map/i.test(file.text)) throw new InputError(`${file.name}, line 1: ${HOW_TO_BEGIN}`);
  // Text from a web page comes with fences and no-break spaces.
  return new Block(file.name, { text: unfenced(file.text).replaceAll('\u00a0', ' '), line: 1 }, HOW_TO_QUOTE);
}

/** With every value as it was typed: a block may be named 1.10, and `! a.full` is not `a.full`. */
function valueAsTyped(yaml: Block): unknown {
  visit(yaml.document, {
    Value(_, node) {
      if (node.tag !== undefined) throw yaml.failAt(node, `YAML takes ${quote(node.tag)} for a tag. ${HOW_TO_QUOTE}`);
      if (isScalar(node) && node.value !== null) node.value = node.source;
    },
  });
  return yaml.document.toJS();
}

class MapReader {
  readonly lines = new Map<string, number>();

  constructor(private readonly yaml: Block) {}

  read<Value>(schema: z.ZodMiniType<Value> & { shape: object }, value: unknown, path: Path, what: string): Value {
    const { yaml } = this;
    if (!isRecord(value)) throw yaml.fail(path, `${what}, not ${quote(value)}.`);
    const spelt = yaml.at(path, () => respelt(value, Object.keys(schema.shape)));
    this.lines.set(path.join('.'), yaml.lineOf(path));
    const typedKeys = Object.keys(value);
    Object.keys(spelt).forEach((key, i) =>
      this.lines.set([...path, key].join('.'), yaml.lineOf([...path, typedKeys[i]])),
    );
    return yaml.read(schema, spelt, path);
  }

  withHead<Rest extends object>(
    { head, ...rest }: Rest & { head?: unknown },
    path: Path,
  ): Omit<Rest, 'head'> & { head?: HeadFormat } {
    if (head === undefined) return rest;
    const what = "a head is written as { destination: '49:34', length: '29:22' }";
    return { ...rest, head: this.read(headSchema, head, [...path, 'head'], what) };
  }

  link(value: unknown, index: number): MapLink {
    const what = 'a link is written as { from: a, to: b, valid: tb.a.valid, ready: tb.b.ready }';
    return this.withHead(this.read(linkSchema, value, ['links', index], what), ['links', index]);
  }
}

function read(file: InputFile): LinkMap {
  const yaml = parseMap(file);
  const value = valueAsTyped(yaml);
  if (!isRecord(value) || !Object.keys(value).some((key) => /^flitscope.?map$/i.test(key)))
    throw yaml.fail([], HOW_TO_BEGIN);
  const reader = new MapReader(yaml);
  const { flitscopeMap: _, links, endpoints, ...rest } = reader.read(mapSchema, value, [], 'a map has keys');
  if (links && links.length > MOST_LINKS)
    throw yaml.fail(['links'], `it has ${formatCount(links.length)} links; the limit is ${formatCount(MOST_LINKS)}.`);
  return {
    ...reader.withHead(rest, []),
    ...(endpoints && { endpoints: [endpoints].flat() }),
    links: links?.map((link, index) => reader.link(link, index)) ?? [],
    source: { file: file.name, lines: reader.lines },
  };
}

/** A map that leaves the links to be found has none. */
export function readMap(file: InputFile): LinkMap {
  const map = attempt(() => read(file));
  if (map instanceof InputError) throw new InputError(map.message, 'map');
  return map;
}
