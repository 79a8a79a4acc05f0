// A study as a file (JSON or YAML) and as a link.
import * as z from 'zod/mini';
import { LIMITS } from '../../../engine/limits';
import { respelt } from '../../../engine/params';
import { valueSchema } from '../../../engine/scenario/scenario';
import { CHARTS, STUDY_VERSION, type Study } from '../../../engine/study';
import { checkKnown, InputError, quote } from '../../../lib/errors';
import { formatCount } from '../../../lib/numbers';
import { isRecord } from '../../../lib/plain-data';
import { pack, unpack } from '../../../session/formats/link';

const LINK_START = '#explore/study=';
const MOST_SEEDS = 10_000;

const text = z.string('text');
const names = z.array(text, 'a list of names');

function whole(least: number, most: number): z.ZodMiniInt {
  const range = `a whole number from ${least} to ${formatCount(most)}`;
  return z.int(range).check(z.gte(least, range), z.lte(most, range));
}

const searchSchema = z.object(
  {
    minimize: z.optional(text),
    maximize: z.optional(text),
    require: z.optional(z.array(text, 'a list such as ["packetLatency < 40"]')),
    budget: whole(1, 100_000),
    seed: z.optional(whole(0, 2 ** 32 - 1)),
  },
  'an object',
);

const plotSchema = z.object(
  {
    chart: z.optional(z.literal(CHARTS, `one of ${CHARTS.join(', ')}`)),
    metrics: z.optional(names),
    cost: z.optional(text),
    log: z.optional(names),
    relative: z.optional(z.literal(['ratio', 'speed-up'], 'ratio or speed-up')),
    higher: z.optional(names),
  },
  'an object',
);

const values = z.union(
  [text, z.array(valueSchema), z.pipe(z.union([z.number(), z.boolean()]), z.transform(String))],
  'a list, or text such as "0.1:0.5:0.1"',
);
const file = z.union([z.strictObject({ text }), z.strictObject({ sha256: text })], '{"text": …} or {"sha256": …}');

const studySchema = z.object({
  flitscopeStudy: z.literal(STUDY_VERSION, `the format's version, ${STUDY_VERSION}`),
  title: z.optional(text),
  summary: z.optional(text),
  scenario: z.optional(z.unknown()),
  given: z.optional(names),
  configuration: z.optional(text),
  set: z.optional(z.record(text, valueSchema, 'an object of keys and values')),
  vary: z.record(text, values, 'an object of keys and their values'),
  seeds: z.optional(whole(1, MOST_SEEDS)),
  cycles: z.optional(whole(0, LIMITS.ticks)),
  bisect: z.optional(text),
  search: z.optional(searchSchema),
  plot: z.optional(plotSchema),
  files: z.optional(z.record(text, file, 'an object of names and files')),
});

/** A study as written: well formed, but not yet checked against its system. `scenario` may be a name, as `noc/hot-spot`. */
export type StudyDocument = Omit<Study, 'scenario'> & { readonly scenario?: unknown };

/** Fields may be written in any letter case. One that is not known is refused. */
function withFields(record: unknown, shape: object): unknown {
  if (!isRecord(record)) return record;
  const spelt = respelt(record, Object.keys(shape));
  checkKnown('field', Object.keys(spelt), Object.keys(shape));
  return spelt;
}

export function checkVersion(what: string, found: unknown, known: number): void {
  if (typeof found === 'number' && found > known)
    throw new InputError(
      `${what} has format ${found}, newer than the ${known} that this flitscope reads. Update flitscope.`,
    );
}

export function readStudy(written: unknown): StudyDocument {
  const version = isRecord(written) ? respelt(written, ['flitscopeStudy']).flitscopeStudy : undefined;
  if (version === undefined)
    throw new InputError('This is not a study: it lacks the field "flitscopeStudy", the version of the format.');
  checkVersion('The study', version, STUDY_VERSION);
  const data = withFields(written, studySchema.shape) as Record<string, unknown>;
  const [search, plot] = [withFields(data.search, searchSchema.shape), withFields(data.plot, plotSchema.shape)];
  const result = studySchema.safeParse({ ...data, search, plot }, { reportInput: true });
  if (!result.success) {
    const [{ path, message, input }] = result.error.issues;
    throw new InputError(`${path.join('.')} must be ${message}${input === undefined ? '' : `, not ${quote(input)}`}.`);
  }
  if (((result.data.scenario ?? undefined) === undefined) === (result.data.configuration === undefined))
    throw new InputError('A study needs either a "scenario" or a "configuration".');
  return result.data;
}

export function isStudyText(content: string): boolean {
  return /(^|[{,])[ \t]*["']?flitscopeStudy["']?\s*:/im.test(content);
}

export function writeStudyFile(study: Study): string {
  return `${JSON.stringify(study, null, 2)}\n`;
}

export function writeStudyFragment(study: StudyDocument): string {
  return LINK_START + pack(study);
}

/** The study's JSON, not yet checked. Undefined for a link to anything else. */
export function readStudyFragment(link: string): string | undefined {
  const packed = link.replace(/\s/g, '').split(LINK_START).at(1);
  return packed === undefined ? undefined : unpack(packed, String);
}
