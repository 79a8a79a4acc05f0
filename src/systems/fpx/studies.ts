import type { Figure, ReadyStudy } from '../../engine/study';
import { CELL_WORDS, LINE_BYTES } from './model/cell';
import type { FpxParams } from './model/params';
import { CYCLE_NS } from './model/readings/metrics';

export const figures: Readonly<Record<string, Figure>> = {
  offered: {
    label: 'Offered',
    unit: 'Gb/s',
    definition: 'What the line card and the switch ask to send, at 53 bytes for each cell.',
    bounds: 'throughput',
    of({ scenario }) {
      const { lineLoad, switchLoad } = scenario.params as FpxParams;
      return ((lineLoad + switchLoad) * 8 * LINE_BYTES) / (CELL_WORDS * CYCLE_NS);
    },
  },
};

const BOTH_MODULES = 'lc:*>ingress, sw:*>egress';

export const studies: readonly ReadyStudy[] = [
  {
    id: 'designs-at-line-rate',
    title: 'Which modules keep up with the line?',
    summary:
      'A 2.4 Gb/s line is a load of 0.79. Each design keeps up even with a full link, so a visit to memory costs only latency.',
    params: { flows: BOTH_MODULES, cellCount: 150 },
    vary: { lineLoad: '0.4:1:0.1', ingress: ['pass-through', 'counter', 'lookup', 'buffer'] },
    plot: { metrics: ['throughput', 'latency'] },
  },
  {
    id: 'one-sram-or-two',
    title: 'What does sharing an SRAM cost?',
    summary:
      'Both modules count cells in SRAM. On one bank each must wait for the other’s grant; on two they never meet.',
    params: { flows: BOTH_MODULES, ingress: 'counter', egress: 'counter', switchLoad: 0.79, cellCount: 150 },
    vary: { lineLoad: '0.1:1:0.1', egressBank: [0, 1] },
    plot: { metrics: ['sramWaitCycles', 'latency'] },
  },
  {
    id: 'time-to-load',
    title: 'What does a slow reconfiguration cost?',
    summary: 'Cells wait for as long as the module is written, and then for the backlog to clear. None is lost.',
    preset: 'reconfiguration',
    params: { cellCount: 100 },
    vary: { loadCycles: '25:800:x2', switchLoad: [0.4, 0.79] },
    plot: { metrics: ['latency', 'tcaWaitCycles'], log: ['loadCycles'] },
  },
];
