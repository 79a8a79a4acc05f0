import type { SystemEntry } from '../../engine/contract';
import { switchPresets } from './presets';

export const entry: SystemEntry = {
  id: 'broadcast-switch',
  topic: 'switches',
  title: 'Broadcast switch',
  summary: 'One packet in, many out: a copy network, sixteen translation circuits and a routing network.',
  rank: 48,
  presets: switchPresets,
  load: async () => (await import('./model/system')).broadcastSwitch,
  claims: async () => (await import('./claims')).switchClaims,
};
