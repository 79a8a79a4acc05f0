import type { SystemEntry } from '../../engine/contract';
import { bootstrapPresets } from './presets';

export const entry: SystemEntry = {
  id: 'bootstrap',
  topic: 'networks',
  title: 'Bootstrap by conquest',
  summary: 'Nodes with no names and no map merge their kingdoms until one king knows the whole network.',
  rank: 160,
  presets: bootstrapPresets,
  load: async () => (await import('./model/system')).bootstrap,
  claims: async () => (await import('./claims')).bootstrapClaims,
};
