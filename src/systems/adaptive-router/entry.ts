import type { SystemEntry } from '../../engine/contract';
import { adaptivePresets } from './presets';

export const entry: SystemEntry = {
  id: 'adaptive-router',
  topic: 'networks',
  title: 'Adaptive router',
  summary:
    'Messages fan out as small packets over every shortest path of any topology, under tables that are built to be free of deadlock.',
  rank: 120,
  presets: adaptivePresets,
  load: async () => (await import('./model/system')).adaptiveRouter,
  claims: async () => (await import('./claims')).adaptiveClaims,
};
