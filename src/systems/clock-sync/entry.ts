import type { SystemEntry } from '../../engine/contract';
import { clockPresets } from './presets';

export const entry: SystemEntry = {
  id: 'clock-sync',
  topic: 'machines',
  title: 'Coupled clocks',
  summary: 'Crystal oscillators pull on their neighbours until all run at one rate, with no master clock.',
  rank: 170,
  presets: clockPresets,
  load: async () => (await import('./model/system')).clockSync,
  claims: async () => (await import('./claims')).clockClaims,
};
