import type { PageEntry } from '../kit/page-entry';

export const page: PageEntry = { id: 'claims', label: 'Claims', rank: 90, load: () => import('./ClaimsPage') };
