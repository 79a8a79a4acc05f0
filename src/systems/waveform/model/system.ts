import type { System } from '../../../engine/contract';
import { unusedKeys } from '../../../engine/shorthand';
import { NETWORK_FORMATS } from '../../../parts/network/formats/network-writer';
import { analyse, type Analysis } from './analysis';
import { waveformMetrics } from './metrics';
import { modelOf } from './model';
import { waveformInputs, waveformParams, type WaveformParams } from './params';
import type { WaveformState } from './things';

export const waveform: System<WaveformParams, Analysis, WaveformState> = {
  id: 'waveform',
  version: 1,
  params: waveformParams,
  inputs: waveformInputs,
  metrics: waveformMetrics,
  output: { label: 'Link loads', extension: 'csv' },
  networkFormats: NETWORK_FORMATS,
  tailor: (_params, inputs) => unusedKeys('dump' in inputs && ['example'], !('hier' in inputs) && ['hier']),
  prepare: analyse,
  build: (_params, analysis) => modelOf(analysis),
};
