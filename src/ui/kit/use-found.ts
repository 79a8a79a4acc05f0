import { useEffect, useState } from 'react';

const NONE: readonly never[] = [];
/** A search of a million names takes longer than a keystroke. */
const PAUSE_MS = 80;

/** What `search` finds for a query that is being typed, and the query for which that was found. */
export function useFound<Item>(
  search: (query: string) => Promise<readonly Item[]>,
  query: string,
): { readonly items: readonly Item[]; readonly query?: string } {
  const [found, setFound] = useState<{ items: readonly Item[]; query?: string }>({ items: NONE });
  useEffect(() => {
    let isLatest = true;
    const ask = (): void => void search(query).then((items) => isLatest && setFound({ items, query }));
    const timer = setTimeout(ask, PAUSE_MS);
    return () => {
      isLatest = false;
      clearTimeout(timer);
    };
  }, [search, query]);
  return found;
}
