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

/** A cache of the `room` results last used, for large ones. `name` must spell out all that a result depends on. */
export function latestOnly<Value>(room = 1): (name: string, make: () => Value) => Value {
  const values = new Map<string, Value>();
  return (name, make) => {
    const value = values.get(name) ?? make();
    values.delete(name);
    values.set(name, value);
    if (values.size > room) values.delete([...values.keys()][0]);
    return value;
  };
}
