import type { InputInfo } from '../../../engine/contract';
import { LIMITS } from '../../../engine/limits';
import { integer, text, type ValuesOf } from '../../../engine/params';
import { exampleParam } from '../examples/examples';

export const waveformParams = {
  example: exampleParam,
  patience: integer({
    label: 'Patience',
    help: 'How long a standstill at the end must be to count as a hang. At 0 it is learnt from the stalls that clear.',
    unit: 'cycles',
    default: 0,
    min: 0,
    max: LIMITS.ticks,
  }),
  open: text({
    label: 'Open modules',
    help: 'Modules whose parts are to be blocks, by their names or paths, with * for any letters. A map with links overrules it.',
    default: '',
    group: 'Blocks',
  }),
  close: text({
    label: 'Close modules',
    help: 'Modules that are to be one block each, named in the same way.',
    default: '',
    group: 'Blocks',
  }),
};

export type WaveformParams = ValuesOf<typeof waveformParams>;

export const waveformInputs: Readonly<Record<string, InputInfo>> = {
  dump: {
    label: 'Dump',
    help: 'The waveform of an RTL simulation: VCD, gzipped or not, or FST.',
    after: 'example',
    isStreamed: true,
  },
  hier: {
    label: 'Names of a killed FST',
    help: 'The .hier file that a killed simulation leaves beside its FST dump. It holds the names of the signals.',
    after: 'dump',
    isStreamed: true,
  },
  map: {
    label: 'Map',
    help: 'Says which signals are links. Without one, they are found by their names and their behaviour.',
    after: 'hier',
    marks: { text: /\bflitscopeMap\W?\s*:/i },
  },
};
