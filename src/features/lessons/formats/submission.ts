// The one file that a student hands in. It holds answers, and no marks or results: the marker works those out.
import * as z from 'zod/mini';
import { decodeText } from '../../../engine/scenario/inputs';
import { InputError } from '../../../lib/errors';
import { formatBytes } from '../../../lib/numbers';
import { isRecord } from '../../../lib/plain-data';
import type { Fingerprints } from './identity';
import type { Answer, Question } from './lesson';
import { changeSchema } from './schemas';
import { tidyStudentId } from './variables';

export const SUBMISSION_FIELD = 'flitscope-submission';
const SUBMISSION_VERSION = 1;
const LARGEST_SUBMISSION = 2 * 2 ** 20;
export const LONGEST_NAME = 200;

export interface Student {
  readonly id: string;
  readonly name: string;
}

export interface Submission {
  /** The lesson's id. */
  readonly assignment: string;
  readonly student: Student;
  /** By the step's id. Each is checked when it is marked, so that a bad one costs only its own marks. */
  readonly answers: Readonly<Record<string, unknown>>;
  /** The questions as the student had them. Older submissions do not say. */
  readonly asked?: Fingerprints;
}

const shortText = z.string().check(z.maxLength(LONGEST_NAME));
const submissionSchema = z.object({
  [SUBMISSION_FIELD]: z.literal(SUBMISSION_VERSION),
  assignment: z.string(),
  student: z.object({
    id: shortText.check(z.refine((id) => tidyStudentId(id) !== '')),
    name: z._default(shortText, ''),
  }),
  answers: z.record(z.string(), z.unknown()),
  asked: z.optional(z.record(z.string(), z.string())),
});
const ANSWERS: Readonly<Record<Question['kind'], [schema: z.ZodMiniType<Answer>, wanted: string]>> = {
  number: [z.number(), 'a number'],
  choice: [z.int(), "a choice's number"],
  click: [shortText, "a thing's name"],
  goal: [changeSchema, 'a change that carries its own inputs'],
};

export function writeSubmission({ assignment, student, answers, asked }: Submission): string {
  return `${JSON.stringify({ [SUBMISSION_FIELD]: SUBMISSION_VERSION, assignment, student, answers, asked }, null, 2)}\n`;
}

/** Called before the file is read. */
export function checkSubmissionSize(bytes: number): void {
  if (bytes > LARGEST_SUBMISSION)
    throw new InputError(
      `It is ${formatBytes(bytes)}; the limit on a submission is ${formatBytes(LARGEST_SUBMISSION)}.`,
    );
}

/** No message quotes the file, since a student may be shown it and the file may not be theirs. */
function parsed(bytes: Uint8Array): unknown {
  if (bytes[0] === 0x1f || bytes[0] === 0x50)
    throw new InputError('It is an archive or some other kind of file. Hand in the file as it was saved.');
  const text = decodeText('It', bytes);
  if (text.trim() === '') throw new InputError('It is empty.');
  try {
    return JSON.parse(text);
  } catch {
    throw new InputError('It is not valid JSON: it has been cut short or changed, or it is not a submission.');
  }
}

export function readSubmission(bytes: Uint8Array): Submission {
  checkSubmissionSize(bytes.length);
  const value = parsed(bytes);
  const version = isRecord(value) ? value[SUBMISSION_FIELD] : undefined;
  if (version === undefined) throw new InputError(`It is not a submission: it lacks the field "${SUBMISSION_FIELD}".`);
  if (typeof version === 'number' && version > SUBMISSION_VERSION)
    throw new InputError(
      `It has format ${version}, newer than the ${SUBMISSION_VERSION} that this flitscope reads. Update flitscope.`,
    );
  const result = submissionSchema.safeParse(value);
  if (result.success) return result.data;
  throw new InputError(`Its field "${result.error.issues[0].path.join('.')}" is missing or not valid.`);
}

export function readAnswer(written: unknown, kind: Question['kind']): Answer {
  const [schema, wanted] = ANSWERS[kind];
  const result = schema.safeParse(written);
  if (result.success) return result.data;
  throw new InputError(`The answer is not ${wanted}.`);
}
