import type { SystemEntry } from '../../engine/contract';
import { tilesPresets } from './presets';

export const entry: SystemEntry = {
  id: 'tiles',
  topic: 'machines',
  title: 'Task cascades',
  summary: 'Dalorex and Tascade: graph algorithms run as tasks that travel to their data, on up to 65,536 tiles.',
  rank: 30,
  presets: tilesPresets,
  load: async () => (await import('./model/system')).tiles,
  claims: async () => (await import('./claims')).tilesClaims,
};
