import type { SystemEntry } from '../../engine/contract';
import { fpxPresets } from './presets';

export const entry: SystemEntry = {
  id: 'fpx',
  topic: 'switches',
  title: 'FPX port',
  summary: 'ATM cells flow through reprogrammable hardware, with its memories, control cells and handshakes.',
  rank: 40,
  presets: fpxPresets,
  load: async () => (await import('./model/system')).fpx,
  claims: async () => (await import('./claims')).fpxClaims,
};
