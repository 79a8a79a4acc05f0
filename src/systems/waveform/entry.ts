import type { SystemEntry } from '../../engine/contract';
import { isDump, isMap } from './dump/recognize';
import { waveformPresets } from './presets';

export const entry: SystemEntry = {
  id: 'waveform',
  topic: 'networks',
  title: 'Your RTL',
  summary: 'Open the waveform dump of a design that hung, and see it as a network, with the cause lit and explained.',
  rank: 15,
  invitation: {
    question: 'Has your RTL simulation hung?',
    text: 'Drop its VCD or FST dump on this page to see where, and why. The dump never leaves your browser.',
    action: 'Open a dump',
  },
  presets: waveformPresets,
  load: async () => (await import('./model/system')).waveform,
  designFile: {
    input: 'dump',
    recognizesStart: isDump,
    sidecar: { input: 'hier', suffix: '.hier' },
    companion: {
      input: 'map',
      recognizes: isMap,
      needs: 'is a map of links, and needs its waveform dump. Give that VCD or FST file too.',
    },
  },
};
