import type { SystemEntry } from '../../engine/contract';
import { deflectionPresets } from './presets';

export const entry: SystemEntry = {
  id: 'deflection',
  topic: 'networks',
  title: 'Deflection routing',
  summary: 'Every packet must leave in every cycle, even the wrong way. Five schemes try to make that rare.',
  rank: 110,
  presets: deflectionPresets,
  load: async () => (await import('./model/system')).deflection,
  claims: async () => (await import('./claims')).deflectionClaims,
};
