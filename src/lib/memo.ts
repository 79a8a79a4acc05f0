// Results that are worked out once.

interface Store<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** One result for each first argument. With a `WeakMap` as its store, a result lives only as long as its key. */
export function memoize<Key, Rest extends unknown[], Value>(
  make: (key: Key, ...rest: Rest) => Value,
  store: Store<NoInfer<Key>, NoInfer<Value>> = new Map<Key, Value>(),
): (key: Key, ...rest: Rest) => Value {
  return (key, ...rest) => {
    let value = store.get(key);
    if (value === undefined) store.set(key, (value = make(key, ...rest)));
    return value;
  };
}

/** A cache of one entry, for results that are large. `name` must spell out all that the result depends on. */
export function latestOnly<Value>(): (name: string, make: () => Value) => Value {
  let latest: { readonly name: string; readonly value: Value } | undefined;
  return (name, make) => {
    if (latest?.name !== name) latest = { name, value: make() };
    return latest.value;
  };
}
