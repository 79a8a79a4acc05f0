import { useEffect, useState } from 'react';

/** What `load` gives, once it has. A new `load` starts again. */
export function useLoaded<Value>(load: () => Promise<Value>): Value | undefined {
  const [loaded, setLoaded] = useState<{ by: unknown; value: Value }>();
  useEffect(() => {
    let isWanted = true;
    void load().then((value) => isWanted && setLoaded({ by: load, value }));
    return () => void (isWanted = false);
  }, [load]);
  return loaded?.by === load ? loaded.value : undefined;
}
