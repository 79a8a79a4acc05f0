// How BookSim measures.
import type { NocParams } from '../model/params';
import type { Key, Params, Settings } from './settings';

/** So loose that any period counts as steady. */
const NO_TEST = 1000;

/** We have one tolerance for BookSim's four. The strictest that is given meets the others, and the defaults follow it. */
function toleranceOf(settings: Settings, measure: NocParams['measure']): number {
  const used: Key[] = measure === 'latency' ? ['stopping_thres', 'acc_stopping_thres'] : ['acc_stopping_thres'];
  if (settings.number('warmup_periods') === 0)
    used.push(...(measure === 'latency' ? (['warmup_thres'] as const) : []), 'acc_warmup_thres');
  const valueOf = (key: Key): number => (settings.number(key) < 0 ? NO_TEST : settings.number(key));
  const leader = used.filter((key) => settings.has(key)).sort((a, b) => valueOf(a) - valueOf(b))[0] ?? used[0];
  const differing = used.filter((key) => valueOf(key) !== valueOf(leader));
  if (differing.length > 0)
    settings.notes.push(`There is one threshold here, so ${leader} also sets ${differing.join(', ')}.`);
  return Math.min(NO_TEST, valueOf(leader));
}

function latencyLimitOf(settings: Settings): number {
  const limit = settings.number('latency_thres');
  if (limit === 0) throw settings.error('latency_thres', 'latency_thres = 0 would stop every run. -1 is no limit.');
  return Math.max(0, limit);
}

export function runParams(settings: Settings): Params {
  const measure = settings.pick('sim_type', { latency: 'latency', throughput: 'throughput' } as const);
  if (settings.whole('sim_count', 1, 2 ** 31) > 1)
    settings.notes.push('sim_count is not used: this is one run. For the mean of several, use sweep with --seeds.');
  return {
    measure,
    starvationLimit: 0,
    tolerance: toleranceOf(settings, measure),
    ...(measure === 'latency' && { latencyLimit: latencyLimitOf(settings) }),
  };
}

export function seedOf(settings: Settings): number {
  if (settings.text('seed') !== 'time') return settings.whole('seed', -(2 ** 31), 2 ** 32 - 1) >>> 0;
  settings.notes.push('seed = time is read as 0, so that the run can be repeated.');
  return 0;
}
