// The tags of a set-associative, write-back cache that evicts the least recently used line. It holds no data.
import { isPowerOfTwo } from '../../../lib/bits';
import { InputError } from '../../../lib/errors';
import { LINE_BYTES } from '../dram/address-map';

export const NO_LINE = -1;

export interface TagsSpec {
  /** Its thing, such as `node0/llc`. */
  readonly path: string;
  /** As it is called in a sentence. */
  readonly name: string;
  readonly bytes: number;
  readonly ways: number;
  readonly sets: number;
  /** How many cores fill it. */
  readonly owners: number;
}

export interface Tags {
  /** By set, then way. */
  readonly lines: Float64Array;
  readonly usedAt: Float64Array;
  readonly isDirty: Uint8Array;
  readonly owner: Uint8Array;
  /** Counts uses, to order them. */
  uses: number;
  /** By owner. */
  readonly held: Int32Array;
  readonly hits: Float64Array;
  readonly misses: Float64Array;
  /** Whose line the latest `install` evicted, dirty or not, and which. */
  evictedOwner: number;
  evictedLine: number;
}

/** Throws `InputError`, which blames the parameter `key`. */
export function createTagsSpec(options: Omit<TagsSpec, 'sets'>, key?: string): TagsSpec {
  const { name, bytes, ways } = options;
  const sets = bytes / LINE_BYTES / ways;
  if (Number.isInteger(sets) && isPowerOfTwo(sets)) return { ...options, sets };
  throw new InputError(
    `${bytes / 1024} KB in ${ways} ways gives ${name} ${+sets.toFixed(2)} sets. That must be a power of two: whole address bits pick the set.`,
    key,
  );
}

export function createTags({ sets, ways, owners }: TagsSpec): Tags {
  return {
    lines: new Float64Array(sets * ways).fill(NO_LINE),
    usedAt: new Float64Array(sets * ways),
    isDirty: new Uint8Array(sets * ways),
    owner: new Uint8Array(sets * ways),
    uses: 0,
    held: new Int32Array(owners),
    hits: new Float64Array(owners),
    misses: new Float64Array(owners),
    evictedOwner: 0,
    evictedLine: NO_LINE,
  };
}

function firstWay({ sets, ways }: TagsSpec, line: number): number {
  return (line & (sets - 1)) * ways;
}

/** Whether the line is there. If so, it becomes the most recently used, and a write makes it dirty. */
function touch(spec: TagsSpec, tags: Tags, line: number, isWrite: boolean): boolean {
  const first = firstWay(spec, line);
  for (let way = first; way < first + spec.ways; way++) {
    if (tags.lines[way] !== line) continue;
    tags.usedAt[way] = ++tags.uses;
    if (isWrite) tags.isDirty[way] = 1;
    return true;
  }
  return false;
}

/** Counts as a hit or a miss. */
export function lookUp(spec: TagsSpec, tags: Tags, address: number, isWrite: boolean, owner = 0): boolean {
  const isHit = touch(spec, tags, Math.floor(address / LINE_BYTES), isWrite);
  (isHit ? tags.hits : tags.misses)[owner]++;
  return isHit;
}

/** Returns the address of the dirty line that it evicts, or `NO_LINE`. */
export function install(spec: TagsSpec, tags: Tags, address: number, isDirty: boolean, owner = 0): number {
  const line = Math.floor(address / LINE_BYTES);
  tags.evictedLine = NO_LINE;
  if (touch(spec, tags, line, isDirty)) return NO_LINE;
  const first = firstWay(spec, line);
  let victim = first;
  for (let way = first + 1; way < first + spec.ways; way++) if (tags.usedAt[way] < tags.usedAt[victim]) victim = way;
  const writeBack = tags.isDirty[victim] ? tags.lines[victim] * LINE_BYTES : NO_LINE;
  tags.evictedLine = tags.lines[victim];
  tags.evictedOwner = tags.owner[victim];
  if (tags.evictedLine !== NO_LINE) tags.held[tags.evictedOwner]--;
  tags.lines[victim] = line;
  tags.usedAt[victim] = ++tags.uses;
  tags.isDirty[victim] = isDirty ? 1 : 0;
  tags.owner[victim] = owner;
  tags.held[owner]++;
  return writeBack;
}

/** After a warm-up. */
export function forgetCounts({ hits, misses }: Tags): void {
  hits.fill(0);
  misses.fill(0);
}
