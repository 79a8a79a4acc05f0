import { useEffect, useState } from 'react';

/** What `load` gives for `key`, once it has. A new `load` or `key` starts again. */
export function useLoaded<Value, Key = undefined>(load: (key: Key) => Promise<Value>, key?: Key): Value | undefined {
  const [loaded, setLoaded] = useState<{ by: unknown; key?: Key; value: Value }>();
  useEffect(() => {
    let isWanted = true;
    void load(key as Key).then((value) => isWanted && setLoaded({ by: load, key, value }));
    return () => void (isWanted = false);
  }, [load, key]);
  return loaded?.by === load && loaded.key === key ? loaded.value : undefined;
}
