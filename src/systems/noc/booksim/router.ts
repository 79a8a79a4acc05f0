// BookSim's input-queued router.
import { nocParams, type NocParams } from '../model/params';
import { MODELLED } from './keys';
import type { Settings } from './settings';

type Params = Partial<NocParams>;

const ALLOCATORS = {
  islip: 'islip',
  separable_input_first: 'input-first',
  separable_output_first: 'output-first',
  wavefront: 'wavefront',
  rr_wavefront: 'rotating-wavefront',
} as const;
const ALLOCATOR_ARGUMENTS = { islip: 1, separable_input_first: 1, separable_output_first: 1 };
const ARBITERS = { round_robin: 'round-robin', matrix: 'matrix' } as const;
const SPECULATION_KEYS = ['spec_check_elig', 'spec_check_cred', 'spec_mask_by_reqs', 'spec_sw_allocator'] as const;

export function allocatorParams(settings: Settings, key: 'vc_allocator' | 'sw_allocator'): Params {
  const { meaning: kind, args } = settings.call(key, ALLOCATORS, ALLOCATOR_ARGUMENTS);
  const { control } = nocParams.vcIterations;
  const most = 'max' in control ? control.max : 1;
  const iterations = kind === 'islip' ? settings.whole(key, 1, most, ['The iterations', args[0] ?? '1']) : 1;
  const arbiter = kind === 'islip' ? 'round-robin' : settings.pick(key, ARBITERS, args[0] ?? 'round_robin');
  return key === 'vc_allocator'
    ? { vcAllocator: kind, vcIterations: iterations, vcArbiter: arbiter }
    : { switchAllocator: kind, switchIterations: iterations, switchArbiter: arbiter };
}

export function pipelineParams(settings: Settings): Params {
  const speculative = settings.isOn('speculative');
  if (speculative) for (const key of SPECULATION_KEYS) settings.attempt(() => settings.require(key, MODELLED[key]));
  const crossbarDelay = settings.whole('st_prepare_delay', 0, 32) + settings.whole('st_final_delay', 0, 32);
  if (settings.number('vc_alloc_delay') > 1 || settings.number('sw_alloc_delay') > 1) {
    settings.notes.push('Allocation longer than a cycle is pipelined here. BookSim stops on an assertion with it.');
  }
  return {
    flowControl: 'wormhole',
    speculative,
    crossbarDelay,
    batchedStages: crossbarDelay > 1 || settings.number('routing_delay') > 1,
    tailCredit: settings.isOn('wait_for_tail_credit'),
    holdSwitch: settings.isOn('hold_switch_for_packet'),
  };
}
