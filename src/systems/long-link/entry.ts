import type { SystemEntry } from '../../engine/contract';
import { linkPresets } from './presets';

export const entry: SystemEntry = {
  id: 'long-link',
  topic: 'links',
  title: 'Link between clusters',
  summary:
    'Two interface chips and 200 m of cable: double buffers, and answers that cut into the packets going the other way.',
  rank: 140,
  presets: linkPresets,
  load: async () => (await import('./model/system')).longLink,
  claims: async () => (await import('./claims')).linkClaims,
};
