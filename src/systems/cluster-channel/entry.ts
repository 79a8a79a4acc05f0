import type { SystemEntry } from '../../engine/contract';
import { channelPresets } from './presets';

export const entry: SystemEntry = {
  id: 'cluster-channel',
  topic: 'links',
  title: 'Half-duplex channel',
  summary: 'Two routers take turns on one bundle of wires, and recover from errors with three bits of reply.',
  rank: 130,
  presets: channelPresets,
  load: async () => (await import('./model/system')).clusterChannel,
  claims: async () => (await import('./claims')).channelClaims,
};
