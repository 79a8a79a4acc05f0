// A study's results. As they come they are JSON Lines: a heading, then a row for each run. Whole, they are one JSON
// value: the same heading with `rows`.
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import * as z from 'zod/mini';
import { noteTextSchema } from '../../../engine/scenario/scenario';
import { InputError, lineError } from '../../../lib/errors';
import { isRecord } from '../../../lib/plain-data';
import { findingsOf } from '../findings';
import type { Shard } from '../order';
import type { Plan, Row } from '../plan';
import { checkVersion } from './study-file';

export const RESULTS_VERSION = 1;

export interface Heading {
  readonly flitscopeResults: typeof RESULTS_VERSION;
  /** Equal for results that may be put together. */
  readonly fingerprint: string;
  readonly modelVersion: number;
  readonly plugins?: string;
  readonly shard?: Shard;
  /** Not yet checked. */
  readonly study: unknown;
}

export interface Results extends Heading {
  readonly rows: readonly Row[];
}

const headingSchema = z.object({
  flitscopeResults: z.literal(RESULTS_VERSION),
  fingerprint: z.string(),
  modelVersion: z.int(),
  plugins: z.optional(z.string()),
  shard: z.optional(z.object({ index: z.int().check(z.gte(1)), count: z.int().check(z.gte(1)) })),
  study: z.unknown(),
  rows: z.optional(z.array(z.unknown())),
});

const rowSchema = z.object({
  values: z.record(z.string(), z.union([z.number(), z.string(), z.boolean()])),
  seed: z.int(),
  status: z.string().check(z.trim(), z.toLowerCase(), z.regex(/^[a-z][a-z -]*$/)),
  metrics: z.record(z.string(), z.number()),
  intended: z.optional(z.boolean()),
  detail: z.optional(z.string()),
  notes: z.optional(z.array(noteTextSchema)),
});

/** The same for equal data, in whatever order its fields were written. */
export function digestOf(data: unknown): string {
  const inOrder = (_: string, value: unknown): unknown =>
    isRecord(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
  return bytesToHex(sha256(new TextEncoder().encode(JSON.stringify(data, inOrder)))).slice(0, 32);
}

/** Covers all that decides the rows, and nothing that only says how to show them. */
export function fingerprintOf({ study, axes, seeds, modelVersion, plugins }: Plan): string {
  const { scenario, configuration, files, cycles, bisect, search } = study;
  const given = study.given?.length ? study.given.toSorted() : undefined;
  const set = Object.entries(study.set ?? {}).map(([key, value]) => `${key}=${value}`);
  const varied = axes.map(({ key, values }) => [key, values]);
  const start = { ...scenario, title: undefined, notes: undefined, given, configuration, files, set: set.sort() };
  return digestOf({ start, varied, seeds, cycles, bisect, search, modelVersion, plugins });
}

export function headingOf(plan: Plan, shard?: Shard): Heading {
  const { modelVersion, plugins, study } = plan;
  return { flitscopeResults: RESULTS_VERSION, fingerprint: fingerprintOf(plan), modelVersion, plugins, shard, study };
}

export function wholeResults(plan: Plan, rows: readonly Row[], shard?: Shard): Results & { findings: unknown } {
  return { ...headingOf(plan, shard), findings: shard ? [] : findingsOf(plan, rows), rows };
}

export function isResultsText(text: string): boolean {
  return /[{,]\s*"flitscopeResults"\s*:/.test(text);
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Takes a file a line at a time. A last line that was cut short, as when a sweep is killed, is left out. */
export class ResultsReader {
  private heading: Heading | undefined;
  private readonly rows: Row[] = [];
  /** The lines of a JSON value that is spread over many. */
  private readonly spread: string[] = [];
  private line = 0;
  private brokenLine: number | undefined;

  constructor(private readonly name: string) {}

  take(line: string): void {
    this.line++;
    const text = line.trim();
    if (text === '' || /^(#|\/\/)/.test(text)) return;
    if (this.brokenLine !== undefined) throw lineError(this.name, this.brokenLine, 'this is not valid JSON.');
    const value = this.spread.length > 0 ? undefined : parsed(text);
    if (this.heading && value === undefined) this.brokenLine = this.line;
    else if (this.heading) this.takeRow(value, `line ${this.line}`);
    else if (value === undefined) this.spread.push(text);
    else this.takeHeading(value);
  }

  finish(): Results {
    if (!this.heading && this.spread.length === 0) throw new InputError(`${this.name} is empty.`);
    return { ...(this.heading ?? this.takeHeading(parsed(this.spread.join('\n')))), rows: this.rows };
  }

  private takeHeading(value: unknown): Heading {
    if (isRecord(value)) checkVersion(this.name, value.flitscopeResults, RESULTS_VERSION);
    const { data } = headingSchema.safeParse(value);
    if (!data)
      throw new InputError(
        `${this.name} does not start with a whole heading, as in the files that --results and --json write.`,
      );
    const { rows = [], ...heading } = data;
    rows.forEach((row, i) => this.takeRow(row, `row ${i + 1}`));
    return (this.heading = heading);
  }

  private takeRow(value: unknown, place: string): void {
    const { data } = rowSchema.safeParse(value);
    if (!data) throw new InputError(`${this.name}, ${place}: a row needs values, a seed, a status and metrics.`);
    this.rows.push(data);
  }
}

export function readResults(name: string, text: string): Results {
  const reader = new ResultsReader(name);
  for (const line of text.split('\n')) reader.take(line);
  return reader.finish();
}
