import { isRecord } from '../../lib/plain-data';
import { without } from '../../lib/records';

/** A new value for one field of a nested record, or for the whole of it if the path is empty. Null removes a field. */
export interface Amendment {
  readonly path: readonly string[];
  readonly value: unknown;
}

function withValue(old: unknown, path: readonly string[], value: unknown): unknown {
  if (path.length === 0) return value;
  const [name, ...rest] = path;
  const record = isRecord(old) ? old : {};
  const field = withValue(Object.hasOwn(record, name) ? record[name] : undefined, rest, value);
  return field === undefined || field === null ? without(record, [name]) : { ...record, [name]: field };
}

export function amended(old: unknown, amendments: readonly Amendment[]): unknown {
  return amendments.reduce((sofar, { path, value }) => withValue(sofar, path, value), old);
}

/** Those that still matter once `later` has been made, and then `later`. */
export function followedBy(earlier: readonly Amendment[], later: readonly Amendment[]): Amendment[] {
  const isReplaced = (old: Amendment): boolean =>
    later.some(({ path }) => path.every((name, i) => name === old.path[i]));
  return [...earlier.filter((old) => !isReplaced(old)), ...later];
}
