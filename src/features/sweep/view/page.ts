import type { PageEntry } from '../../../ui/kit/page-entry';
import { planningWorker } from './sweep-worker';
import { wakeSpares } from './threads';

export const page: PageEntry = {
  id: 'explore',
  label: 'Explore',
  rank: 30,
  load() {
    // The workers start while the page's own code is on its way.
    planningWorker.wake();
    wakeSpares();
    return import('./ExplorePage');
  },
  async take(files) {
    const address = await (await import('./inbox')).take(files);
    if (address !== undefined || !location.hash.startsWith('#explore')) return address;
    return (await import('./given-files')).takeDataFiles(files) ? location.hash : undefined;
  },
  places: async () => (await import('./inbox')).places(),
};
