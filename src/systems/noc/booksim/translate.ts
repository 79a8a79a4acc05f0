// A BookSim configuration as a scenario, with BookSim's defaults and meanings.
import type { Translation } from '../../../engine/contract';
import type { Edit } from '../../../engine/scenario/scenario';
import type { InputFile } from '../../../lib/input-file';
import { TOPOLOGIES } from '../../../parts/network/topologies';
import { nocParams, type NocParams } from '../model/params';
import { readBookSimConfig } from './config-file';
import { byBookSimName, routingParams, topologyParams } from './network';
import { allocatorParams, pipelineParams } from './router';
import { runParams, seedOf } from './run';
import { Settings, type Key, type Params } from './settings';
import { loadParams, patternParams } from './traffic';

/** Whole numbers that mean the same under another name. */
const RENAMED = {
  vcs: 'num_vcs',
  bufferDepth: 'vc_buf_size',
  routingDelay: 'routing_delay',
  vcAllocDelay: 'vc_alloc_delay',
  switchAllocDelay: 'sw_alloc_delay',
  creditDelay: 'credit_delay',
  inputSpeedup: 'input_speedup',
  outputSpeedup: 'output_speedup',
  samplePeriod: 'sample_period',
  warmupPeriods: 'warmup_periods',
  maxPeriods: 'max_samples',
} as const satisfies Partial<Record<keyof NocParams, Key>>;

const BURST_KEYS: readonly Key[] = ['injection_process', 'burst_alpha', 'burst_beta', 'burst_r1'];

/** The keys behind each parameter that the model may yet refuse. */
const ORIGINS: Readonly<Record<string, readonly Key[] | undefined>> = {
  vcs: ['num_vcs'],
  size: ['k', 'n'],
  floorColumns: ['x'],
  routing: ['routing_function'],
  speculative: ['speculative', 'vc_alloc_delay', 'sw_alloc_delay'],
  traffic: ['traffic'],
  hotspots: ['traffic'],
  sizeMix: ['packet_size', 'packet_size_rate'],
  load: ['injection_rate', ...BURST_KEYS],
  burstLength: BURST_KEYS,
  burstGap: BURST_KEYS,
  latencyLimit: ['latency_thres'],
} satisfies Partial<Record<keyof NocParams, readonly Key[]>>;

function renamedParam(settings: Settings, ours: keyof typeof RENAMED): Params {
  const { control } = nocParams[ours];
  return { [ours]: 'min' in control ? settings.whole(RENAMED[ours], control.min, control.max) : NaN };
}

function networkInput(settings: Settings): Edit['inputs'] {
  const file = settings.text('network_file');
  if (file === '') throw settings.error('topology', 'topology = anynet needs a network_file.');
  return { network: { file } };
}

export function translateBookSim(file: InputFile, overrides: Readonly<Record<string, string>>): Translation {
  const later = Object.entries(overrides).map(([key, value]) => ({
    key,
    value: value.replace(/;$/, ''),
    origin: 'Command line',
  }));
  const settings = new Settings(file.name, [...readBookSimConfig(file), ...later]);
  const topology = settings.attempt(() => settings.pick('topology', byBookSimName(TOPOLOGIES)));
  const readers: (() => Params | undefined)[] = [
    () => topology && topologyParams(settings, topology),
    () => topology && routingParams(settings, topology),
    ...(Object.keys(RENAMED) as (keyof typeof RENAMED)[]).map((ours) => (): Params => renamedParam(settings, ours)),
    () => allocatorParams(settings, 'vc_allocator'),
    () => allocatorParams(settings, 'sw_allocator'),
    () => pipelineParams(settings),
    () => patternParams(settings, topology?.booksim),
    () => loadParams(settings),
    () => runParams(settings),
  ];
  const params = Object.fromEntries(readers.flatMap((read) => Object.entries(settings.attempt(read) ?? {})));
  const inputs = topology?.booksim === 'anynet' ? settings.attempt(() => networkInput(settings)) : {};
  const seed = settings.attempt(() => seedOf(settings));
  return {
    edit: { params, seed, inputs },
    notes: settings.finish(),
    blame(error) {
      const keys = ORIGINS[error.key ?? ''];
      return keys ? settings.blame(keys, error.message) : error;
    },
  };
}
