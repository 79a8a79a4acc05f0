// Every key that BookSim 2 knows, by what we do with it.

/** Modelled. Each has BookSim's default. */
export const MODELLED = {
  topology: 'torus',
  k: '8',
  n: '2',
  c: '1',
  x: '8',
  y: '8',
  xr: '1',
  yr: '1',
  routing_function: 'none',
  network_file: '',
  use_noc_latency: '1',
  num_vcs: '16',
  vc_buf_size: '8',
  wait_for_tail_credit: '0',
  speculative: '0',
  hold_switch_for_packet: '0',
  routing_delay: '1',
  vc_alloc_delay: '1',
  sw_alloc_delay: '1',
  st_prepare_delay: '0',
  st_final_delay: '1',
  credit_delay: '0',
  vc_allocator: 'islip',
  sw_allocator: 'islip',
  input_speedup: '1',
  output_speedup: '1',
  traffic: 'uniform',
  perm_seed: '0',
  injection_rate: '0.1',
  injection_rate_uses_flits: '0',
  packet_size: '1',
  packet_size_rate: '1',
  injection_process: 'bernoulli',
  burst_alpha: '0.5',
  burst_beta: '0.5',
  burst_r1: '-1',
  sim_type: 'latency',
  warmup_periods: '3',
  sample_period: '1000',
  max_samples: '10',
  latency_thres: '500',
  seed: '0',
  sim_count: '1',
  stopping_thres: '0.05',
  acc_stopping_thres: '0.05',
  warmup_thres: '0.05',
  acc_warmup_thres: '0.05',
  spec_check_elig: '1',
  spec_check_cred: '1',
  spec_mask_by_reqs: '0',
  spec_sw_allocator: 'prio',
};

/** Not modelled, and any value but this one would change the result. */
export const FIXED: Readonly<Record<string, string>> = {
  subnets: '1',
  link_failures: '0',
  router: 'iq',
  internal_speedup: '1',
  output_buffer_size: '-1',
  noq: '0',
  buf_size: '-1',
  buffer_policy: 'private',
  vc_busy_when_full: '0',
  vc_prioritize_empty: '0',
  vc_shuffle_requests: '0',
  classes: '1',
  priority: 'none',
  use_read_write: '0',
  include_queuing: '1',
  measure_stats: '1',
};

/** These may be a list, with a value for each traffic class. */
export const PER_CLASS = [
  ...['traffic', 'injection_rate', 'injection_process', 'packet_size', 'packet_size_rate', 'use_read_write'],
  ...['measure_stats', 'latency_thres', 'warmup_thres', 'acc_warmup_thres', 'stopping_thres', 'acc_stopping_thres'],
];

function because(reason: string, keys: string): Record<string, string> {
  return Object.fromEntries(keys.split(/\s+/).map((key) => [key, reason]));
}

const MESSAGE_KEYS = ['read_request', 'write_request', 'read_reply', 'write_reply']
  .flatMap((message) => ['begin_vc', 'end_vc', 'subnet', 'size'].map((field) => `${message}_${field}`))
  .join(' ');

/** Why a modelled key has no effect in a configuration that does not read it, where that may surprise. */
export const NOT_READ: Readonly<Record<string, string>> = {
  ...because('as in BookSim, only a flatfly is laid out by x and y; k and n set the size', 'x y'),
  ...because('as in BookSim, only a cmesh or flatfly has several terminals on a router', 'c xr yr'),
};

/** Of no effect on the result in any configuration that runs here, with the reason. */
export const IGNORED: Readonly<Record<string, string>> = {
  ...because(
    "no effect in BookSim's router either; write islip(3) or separable_input_first(matrix)",
    'alloc_iters arb_type',
  ),
  ...because("no effect in BookSim's router either", 'output_delay vct in_ports out_ports channel_file'),
  ...because('deadlock is detected exactly, with no timeout', 'deadlock_warn_timeout'),
  ...because(
    'used only by features that are off',
    `fail_seed private_bufs private_buf_size private_buf_start_vc private_buf_end_vc max_held_slots feedback_aging_scale
     feedback_offset vc_priority_donation class_priority batch_size batch_count max_outstanding_requests write_fraction ${MESSAGE_KEYS}`,
  ),
  ...because(
    "only for BookSim's own reports",
    `pair_stats print_activity print_csv_results viewer_trace watch_file watch_flits watch_packets watch_transactions
     watch_out stats_out injected_flits_out received_flits_out stored_flits_out sent_flits_out outstanding_credits_out
     ejected_flits_out active_packets_out used_credits_out free_credits_out max_credits_out sent_packets_out sim_power
     power_output_file tech_file channel_width channel_sweep`,
  ),
};
