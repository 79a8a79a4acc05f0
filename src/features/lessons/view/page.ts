import type { PageEntry } from '../../../ui/kit/page-entry';

export const page: PageEntry = {
  id: 'learn',
  label: 'Learn',
  rank: 50,
  load: () => import('./LearnPage'),
  take: async (files) => (await import('./open-files')).take(files),
  places: async () => (await import('./course')).places(),
};
