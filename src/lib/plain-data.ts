// Copying, weighing and hashing of any model's state: numbers, strings, arrays, records and typed arrays.

type Numbers = Uint8Array | Int32Array | Float64Array;

const ENCODER = new TextEncoder();
/** A new array for each number of a state would take an eighth of a very short run. */
const SHORT_TEXT = new Uint8Array(256);

function isNumbers(value: unknown): value is Numbers {
  return ArrayBuffer.isView(value);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function copyData<T>(value: T): T {
  if (isNumbers(value)) return value.slice() as T;
  if (Array.isArray(value)) return value.map(copyData) as T;
  if (!isRecord(value)) return value;
  const copy: Record<string, unknown> = { ...value };
  for (const key in copy) if (typeof copy[key] === 'object') copy[key] = copyData(copy[key]);
  return copy as T;
}

/**
 * Makes `target` equal `source`, keeping its objects wherever they fit. The hot loops were compiled for those very
 * objects, and a large state is not allocated again at each rewind.
 */
export function restoreData<T>(target: T, source: T): T {
  if (isNumbers(source) && isNumbers(target)) {
    if (target.constructor !== source.constructor || target.length !== source.length) return copyData(source);
    target.set(source);
    return target;
  }
  if (!isRecord(source) || !isRecord(target) || Object.keys(source).join() !== Object.keys(target).join()) {
    return copyData(source);
  }
  const fields: Record<string, unknown> = target;
  for (const key in source) fields[key] = restoreData(fields[key], source[key]);
  return target;
}

/** Roughly the memory that a copy takes, with an allowance for each object's header. */
export function bytesOf(value: unknown): number {
  if (isNumbers(value)) return 200 + value.byteLength;
  if (typeof value === 'string') return 16 + 2 * value.length;
  if (typeof value !== 'object' || value === null) return 8;
  return Object.values(value).reduce<number>((sum, field) => sum + bytesOf(field), 32);
}

/** A 64-bit fingerprint in hex. It tells runs apart; it is no defence against forgery. */
export function hashData(value: unknown): string {
  const lanes = Int32Array.of(0x6a09e667, 0x3c6ef372);
  absorb(lanes, value);
  absorbWords(lanes, Int32Array.of(lanes[1], lanes[0], 0));
  return Array.from(lanes, (lane) => (lane >>> 0).toString(16).padStart(8, '0')).join('');
}

function absorbWords(lanes: Int32Array, words: Int32Array | Uint8Array): void {
  let low = lanes[0] ^ words.length;
  let high = lanes[1];
  for (let i = 0; i < words.length; i++) {
    low = Math.imul(low ^ words[i], 0x9e3779b1);
    low ^= low >>> 15;
    high = Math.imul(((high << 13) | (high >>> 19)) + low, 0x85ebca77);
  }
  lanes[0] = low;
  lanes[1] = high;
}

function absorb(lanes: Int32Array, value: unknown): void {
  if (isNumbers(value)) {
    const words = value.byteOffset % 4 === 0 ? value.byteLength >>> 2 : 0;
    if (words > 0) absorbWords(lanes, new Int32Array(value.buffer, value.byteOffset, words));
    absorbWords(lanes, new Uint8Array(value.buffer, value.byteOffset + 4 * words, value.byteLength - 4 * words));
  } else if (Array.isArray(value)) {
    absorb(lanes, value.length);
    for (const item of value) absorb(lanes, item);
  } else if (isRecord(value)) {
    absorb(
      lanes,
      Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)),
    );
  } else {
    const text = `${typeof value} ${String(value)}`;
    const { read, written } = ENCODER.encodeInto(text, SHORT_TEXT);
    absorbWords(lanes, read === text.length ? SHORT_TEXT.subarray(0, written) : ENCODER.encode(text));
  }
}
