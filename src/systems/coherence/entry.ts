import type { SystemEntry } from '../../engine/contract';
import { coherencePresets } from './presets';

export const entry: SystemEntry = {
  id: 'coherence',
  topic: 'memory',
  title: 'Memory ordered by time',
  summary: 'Shared memory with no directory: every write has a stamp, and every node knows how old a packet can be.',
  rank: 180,
  presets: coherencePresets,
  load: async () => (await import('./model/system')).coherence,
  claims: async () => (await import('./claims')).coherenceClaims,
};
