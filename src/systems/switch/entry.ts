import type { SystemEntry } from '../../engine/contract';
import { switchPresets } from './presets';

export const entry: SystemEntry = {
  id: 'switch',
  topic: 'switches',
  title: 'Crossbar and register file',
  summary: 'Two ways to build a switch meet the same packets, and both leave outputs idle while packets wait for them.',
  rank: 100,
  presets: switchPresets,
  load: async () => (await import('./model/system')).switchSystem,
  claims: async () => (await import('./claims')).switchClaims,
};
