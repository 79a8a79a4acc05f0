import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { referenceTrace, traceText } from '../../../src/systems/dram/reference-traces';
import { PROGRAM, scratch } from '../../support/cli';
import { peerOrSkip, report, timed } from '../../support/measure';

/** The channel that `dram` starts with, in DRAMsim3's words. */
const CONFIG = {
  dram_structure: 'protocol=DDR3 bankgroups=1 banks_per_group=8 rows=16384 columns=1024 device_width=8 BL=8',
  timing:
    'tCK=1.5 AL=0 CL=10 CWL=7 tRCD=10 tRP=10 tRAS=24 tRFC=74 tREFI=5200 tRRD_S=4 tWTR_S=5 tFAW=20 tWR=10 tCCD_S=4 tRTP=5 tRTRS=1',
  system:
    'channel_size=1024 channels=1 bus_width=64 address_mapping=rochrababgco queue_structure=PER_BANK trans_queue_size=32 row_buf_policy=OPEN_PAGE cmd_queue_size=8',
  other: 'epoch_period=1000000000 output_level=0',
};

function peerRate(binary: string, trace: string, cycles: number) {
  const ini = Object.entries(CONFIG).map(([section, keys]) => `[${section}]\n${keys.replaceAll(' ', '\n')}\n`);
  const file = scratch({ 'ddr3.ini': ini.join('') });
  const { seconds } = timed(binary, file('ddr3.ini'), '-c', String(cycles), '-t', trace, '-o', file(''));
  return JSON.parse(readFileSync(file('dramsim3.json'), 'utf8'))[0].num_reads_done / seconds;
}

// The peer runs only the start of the trace.
test.for([
  { name: 'Saturated', gap: 1, count: 1_500_000, peerCycles: 1_500_000, least: 3 },
  { name: 'Nearly idle', gap: 1000, count: 200_000, peerCycles: 8_000_000, least: 10 },
])('$name DRAM against DRAMsim3', ({ name, gap, count, peerCycles, least }, context) => {
  const binary = peerOrSkip(context, 'DRAMSIM3');
  const trace = scratch({ trace: traceText(referenceTrace({ pattern: 'random', count, gap, seed: 1 })) })('trace');
  const { stdout, seconds } = timed(process.execPath, PROGRAM, 'run', 'dram', `trace=${trace}`, '--json');
  expect(JSON.parse(stdout).metrics.reads).toBe(count);
  const peer = peerRate(binary, trace, peerCycles);
  const against = `${Math.round(peer)} requests per CPU second`;
  report(`${name} DRAM`, count / seconds / peer, `times DRAMsim3 (${against})`, { least });
});

test('the default search of mitts', () => {
  const startedAt = performance.now();
  const { stdout } = timed(process.execPath, PROGRAM, 'tune', 'mitts', '--jobs', '2', '--json');
  expect(JSON.parse(stdout).runs).toBe(600);
  report('The default credit search on two threads', (performance.now() - startedAt) / 1000, 's', { most: 60 });
});
