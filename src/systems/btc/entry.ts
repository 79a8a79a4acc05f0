import type { SystemEntry } from '../../engine/contract';
import { btcPresets } from './presets';

export const entry: SystemEntry = {
  id: 'btc',
  topic: 'switches',
  title: 'Broadcast translation circuit',
  summary: 'A chip that gives each copy of a broadcast packet its own header, word by word and cycle by cycle.',
  rank: 46,
  presets: btcPresets,
  load: async () => (await import('./model/system')).btc,
  claims: async () => (await import('./claims')).btcClaims,
};
