import type { SystemEntry } from '../../engine/contract';
import { dramPresets } from './presets';

export const entry: SystemEntry = {
  id: 'dram',
  topic: 'memory',
  title: 'DRAM channel',
  summary: 'Why a read takes 15 cycles or 500: banks, rows, timing rules and the controller that juggles them.',
  rank: 70,
  presets: dramPresets,
  load: async () => (await import('./model/system')).dram,
  claims: async () => (await import('./claims')).dramClaims,
};
