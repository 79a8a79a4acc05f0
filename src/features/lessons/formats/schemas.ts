// The fields of a lesson's blocks. Each message completes "… must be".
import * as z from 'zod/mini';
import { actionSchema } from '../../../engine/scenario/scenario';
import { isRecord } from '../../../lib/plain-data';
import { LESSON_FIELD, LESSON_VERSION } from './lesson';

const FIELDS = 'fields, such as "name: value"';

function asText(message: string): z.ZodMiniType<string> {
  return z.pipe(z.union([z.string(), z.number(), z.boolean()], message), z.transform(String));
}

/** A list, or one item standing for a list of one. */
function listOf<Item>(item: z.ZodMiniType<Item>): z.ZodMiniType<Item[]> {
  return z.pipe(
    z.transform((value: unknown): unknown => (Array.isArray(value) ? value : value === null ? [] : [value])),
    z.array(item),
  );
}

const text = asText('text');
const formula = asText('a formula');
const words = z.optional(listOf(text));
const positive = z.number('a number').check(z.gt(0, 'more than zero'));
const count = z.int('a whole number').check(z.gte(0, 'zero or more'));

const stop = z.union(
  [
    count,
    z.literal('end'),
    z.strictObject({ event: text, count: z.optional(z.int().check(z.gte(1))) }),
    z.strictObject({ when: formula }),
  ],
  'a tick, end, {event: words} or {when: formula}',
);

/** A lesson carries its inputs, and can name no file. */
const input = z.union(
  [
    z.pipe(
      z.string(),
      z.transform((source) => ({ text: source })),
    ),
    z.strictObject({ text: z.string(), name: z.optional(z.string()) }),
    z.null(),
  ],
  "the file's own text",
);

const change = {
  params: z.optional(z.record(z.string(), z.union([z.number(), z.string(), z.boolean()], 'a value'), FIELDS)),
  seed: z.optional(count),
  inputs: z.optional(z.record(z.string(), input, FIELDS)),
  actions: z.optional(z.array(actionSchema, 'a list')),
};
const runSpec = { ...change, at: z.optional(stop) };

export const changeSchema = z.strictObject(change, FIELDS);

const range = z.strictObject({ from: z.number(), to: z.number(), step: z.optional(positive) });

export const headSchema = z.strictObject(
  {
    [LESSON_FIELD]: z.literal(LESSON_VERSION, `the format's version, ${LESSON_VERSION}`),
    id: z.optional(text),
    title: text,
    summary: z.optional(text),
    order: z.optional(z.number('a number')),
    minutes: z.optional(positive),
    handout: z.optional(z.boolean('true or false')),
    terms: z.optional(z.record(z.string(), text, FIELDS)),
    vary: z.optional(
      z.record(
        z.string(),
        z.union(
          [z.array(z.union([z.number(), z.string().check(z.regex(/^.*$/))])).check(z.minLength(1)), range],
          'a list of values, or {from: 2, to: 8}',
        ),
        FIELDS,
      ),
    ),
  },
  FIELDS,
);

const point = z.strictObject({ x: z.number(), y: z.number(), scale: positive });

export const sceneSchema = z.strictObject(
  {
    preset: z.optional(text),
    system: z.optional(text),
    ...runSpec,
    highlight: words,
    camera: z.optional(z.union([z.literal('fit'), point], 'fit, or {x, y, scale}')),
    closeUp: z.optional(text),
    panel: z.optional(text),
    controls: words,
    metrics: words,
    waves: words,
    speed: z.optional(positive),
  },
  FIELDS,
);

export const readingSchema = z.strictObject({ value: formula, ...runSpec }, 'a formula, or fields with a "value"');

const answer = z.optional(
  z.pipe(
    z.transform((value: unknown): unknown => (isRecord(value) ? value : { text: value })),
    z.strictObject({ ...change, text: z.optional(text) }),
  ),
);

export const questionSchema = z.strictObject(
  {
    ask: text,
    number: z.optional(formula),
    click: z.optional(formula),
    choices: z.optional(z.array(z.strictObject({ text, when: z.optional(formula) }, 'a text and a "when"'), 'a list')),
    goals: z.optional(listOf(z.strictObject({ text, holds: formula, ...runSpec }, 'a text and a "holds"'))),
    unit: z.optional(text),
    within: z.optional(asText('a number or a percentage')),
    ...runSpec,
    hints: words,
    metrics: words,
    marks: z.optional(z.number('a number').check(z.gte(0, 'zero or more'), z.lte(1e6, 'at most a million'))),
    solution: answer,
    wrong: answer,
  },
  FIELDS,
);
