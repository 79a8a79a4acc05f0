// IndexedDB for a page that may be frozen in the back/forward cache. WebKit freezes its transactions with it, and they
// block every other page of the site. So they are given up when it is left, and done again if it comes back.
import { createStore, type UseStore } from 'idb-keyval';

const underWay = new Set<IDBTransaction>();
let freezes = 0;
let frozen: Promise<unknown> | undefined;

window.addEventListener('pagehide', ({ persisted }) => {
  if (!persisted) return;
  freezes++;
  frozen = new Promise((thaw) => window.addEventListener('pageshow', thaw, { once: true }));
  for (const transaction of underWay) {
    try {
      transaction.abort();
    } catch {
      // It is being committed already.
    }
  }
});

export function openStore(database: string, name: string): UseStore {
  const inStore = createStore(database, name);
  const transact: UseStore = async (mode, work) => {
    const before = freezes;
    await frozen;
    try {
      return await inStore(mode, (store) => {
        const { transaction } = store;
        underWay.add(transaction);
        for (const end of ['complete', 'abort']) transaction.addEventListener(end, () => underWay.delete(transaction));
        if (freezes !== before) transaction.abort();
        return work(store);
      });
    } catch (error) {
      if (freezes === before) throw error;
      return transact(mode, work);
    }
  };
  return transact;
}
