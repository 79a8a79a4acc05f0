import type { PageEntry } from '../../../ui/kit/page-entry';

export const page: PageEntry = { id: 'claims', label: 'Claims', rank: 90, load: () => import('./ClaimsPage') };
