import type { SystemEntry } from '../../engine/contract';
import { pulsePresets } from './presets';

export const entry: SystemEntry = {
  id: 'pulse-code',
  topic: 'links',
  title: 'Pulse-width code',
  summary: 'Bits as the widths of pulses, with fills that keep the line balanced and reveal errors.',
  rank: 150,
  presets: pulsePresets,
  load: async () => (await import('./model/system')).pulseCode,
  claims: async () => (await import('./claims')).pulseClaims,
};
