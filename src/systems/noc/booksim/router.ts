// BookSim's input-queued router.
import { ALLOCATORS } from '../../../parts/network/allocators';
import { nocParams } from '../model/params';
import { MODELLED } from './keys';
import { byBookSimName } from './network';
import type { Params, Settings } from './settings';

const ARBITERS = { round_robin: 'round-robin', matrix: 'matrix' } as const;
const SPECULATION_KEYS = ['spec_check_elig', 'spec_check_cred', 'spec_mask_by_reqs', 'spec_sw_allocator'] as const;

export function allocatorParams(settings: Settings, key: 'vc_allocator' | 'sw_allocator'): Params {
  const named = byBookSimName(ALLOCATORS);
  const takes = Object.fromEntries(Object.entries(named).map(([name, { reads }]) => [name, reads ? 1 : 0]));
  const { meaning, args } = settings.call(key, named, takes);
  const { name: kind, reads } = meaning;
  const { control } = nocParams.vcIterations;
  const most = 'max' in control ? control.max : 1;
  const iterations = reads === 'iterations' ? settings.whole(key, 1, most, ['The iterations', args[0] ?? '1']) : 1;
  const arbiter = reads === 'iterations' ? 'round-robin' : settings.pick(key, ARBITERS, args[0] ?? 'round_robin');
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
