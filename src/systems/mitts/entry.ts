import type { SystemEntry } from '../../engine/contract';
import { mittsPresets } from './presets';

export const entry: SystemEntry = {
  id: 'mitts',
  topic: 'memory',
  title: 'MITTS memory shaping',
  summary: 'Who gets the memory when programs share it: schedulers, throttles, and a shaper that sells intervals.',
  rank: 80,
  presets: mittsPresets,
  load: async () => (await import('./model/system')).mitts,
  tuner: async () => (await import('./search/offline')).searchCredits,
  claims: async () => (await import('./claims')).mittsClaims,
};
