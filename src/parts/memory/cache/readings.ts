// What a cache tells: its events, inspection, signals, frame and audit.
import type { EventLog } from '../../../engine/contract';
import type { Inspection } from '../../../engine/readout-types';
import {
  field,
  inspection,
  logEvent,
  percent,
  section,
  signal,
  signalsUnder,
  signalsWith,
} from '../../../engine/readouts';
import { opening, plural, say, type Mention, type ThingId } from '../../../engine/sentence';
import type { Signal } from '../../../engine/signals';
import { sumOf } from '../../../lib/numbers';
import { canAcceptWriteBack, type Cache, type CacheSpec, type Probe } from './cache';
import { NO_LINE, type Tags, type TagsSpec } from './tags';

const SETS_SHOWN = 64;

export interface CacheFrame {
  readonly now: number;
  readonly pipeline: readonly Probe[];
  readonly evicted: number;
  /** By owner. */
  readonly held: readonly number[];
  readonly hits: readonly number[];
  readonly misses: readonly number[];
}

export function cacheMention({ path, name }: TagsSpec): Mention {
  return { thing: path, text: name };
}

export function cacheSize(bytes: number): string {
  return bytes >= 2 ** 20 ? `${bytes / 2 ** 20} MB` : `${bytes / 1024} KB`;
}

export function logOutcome(spec: CacheSpec, cache: Cache, { isHit }: Probe, who: Mention, log: EventLog): void {
  const place = cacheMention(spec);
  const [kind, verb] = isHit ? ['llc-hit', 'hits'] : ['llc-miss', 'misses'];
  logEvent(log, cache.now, kind, who, place, () => say`${who} ${verb} in ${place}.`);
}

export function inspectTags(spec: TagsSpec, tags: Tags, remark = ''): Inspection {
  const lines = spec.sets * spec.ways;
  const use = (owner: number): string => {
    const lookUps = tags.hits[owner] + tags.misses[owner];
    return `${percent(tags.held[owner], lines)} of the lines; ${percent(tags.hits[owner], lookUps)} of ${plural(lookUps, 'look-up')} hit`;
  };
  const title = opening({ thing: spec.path, text: spec.name.replace(/^the /, '') });
  const explanation = `${cacheSize(spec.bytes)} in ${plural(spec.ways, 'way')}. A new line takes the place of the least recently used in its set.${remark}`;
  const fields = Array.from(tags.held, (_, owner) => field(spec.owners > 1 ? `Core ${owner}` : 'Holds', use(owner)));
  return inspection('Cache', title, explanation, [section('Use', fields)]);
}

/** Undefined if the thing is not this cache. */
export function inspectCache(spec: CacheSpec, cache: Cache, id: ThingId): Inspection | undefined {
  if (id !== spec.path) return undefined;
  const remark = canAcceptWriteBack(cache)
    ? ` A look-up takes ${plural(spec.latency, 'cycle')}; ${cache.pipeline.length} under way.`
    : ` Nothing enters until memory has taken some of its ${cache.evicted.length} dirty victims.`;
  return inspectTags(spec, cache.tags, remark);
}

export function cacheSignals<State>(spec: CacheSpec, cacheIn: (state: State) => Cache): Signal<State>[] {
  const signals = signalsWith<Cache>({ thing: spec.path }, [
    signal('lookUps', 'Look-ups under way.', ({ pipeline }) => pipeline.length),
    signal('hits', 'Hits so far.', ({ tags }) => sumOf(tags.hits)),
    signal('misses', 'Misses so far.', ({ tags }) => sumOf(tags.misses)),
    signal('evicted', 'Dirty lines waiting for memory.', ({ evicted }) => evicted.length),
  ]);
  return signalsUnder(spec.path, signals, cacheIn);
}

export function cacheFrame({ now, pipeline, evicted, tags }: Cache): CacheFrame {
  return {
    now,
    pipeline: pipeline.map((probe) => ({ ...probe })),
    evicted: evicted.length,
    held: [...tags.held],
    hits: [...tags.hits],
    misses: [...tags.misses],
  };
}

/** For each of the first sets: the owners of its lines, the most recently used first. An empty way has none. */
export function ownersBySet({ sets, ways }: TagsSpec, { lines, usedAt, owner }: Tags): number[][] {
  return Array.from({ length: Math.min(SETS_SHOWN, sets) }, (_, set) =>
    Array.from({ length: ways }, (_, way) => set * ways + way)
      .filter((way) => lines[way] !== NO_LINE)
      .sort((a, b) => usedAt[b] - usedAt[a])
      .map((way) => owner[way]),
  );
}

export function auditTags({ name }: TagsSpec, { lines, held }: Tags): string[] {
  const present = lines.filter((line) => line !== NO_LINE);
  return [
    new Set(present).size !== present.length && `A line is twice in ${name}.`,
    sumOf(held) !== present.length && `The lines of ${name} are miscounted.`,
  ].filter((problem) => problem !== false);
}
