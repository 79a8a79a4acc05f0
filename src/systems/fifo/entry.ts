import type { SystemEntry } from '../../engine/contract';
import { fifoPresets } from './presets';

export const entry: SystemEntry = {
  id: 'fifo',
  topic: 'links',
  title: 'Dual-clock FIFO',
  summary: 'How words cross between two unrelated clocks: Gray pointers, synchronizers, and what breaks without them.',
  rank: 20,
  presets: fifoPresets,
  load: async () => (await import('./model/system')).fifo,
  claims: async () => (await import('./claims')).fifoClaims,
};
