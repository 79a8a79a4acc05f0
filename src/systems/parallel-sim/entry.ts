import type { SystemEntry } from '../../engine/contract';
import { simPresets } from './presets';

export const entry: SystemEntry = {
  id: 'parallel-sim',
  topic: 'machines',
  title: 'Parallel logic simulation',
  summary: 'A circuit simulated on a hypercube of up to 64 processors, beside the equations that predict its speed-up.',
  rank: 900,
  presets: simPresets,
  load: async () => (await import('./model/system')).parallelSim,
  claims: async () => (await import('./claims')).simClaims,
};
