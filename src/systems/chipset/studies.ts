import type { Figure, ReadyStudy } from '../../engine/study';
import { bandwidthCeiling } from '../../parts/payne/boards/figures';
import type { BoardsSpec } from '../../parts/payne/boards/spec';

export const figures: Readonly<Record<string, Figure>> = {
  portCeiling: {
    label: 'Ceiling of the ports',
    unit: 'GB/s',
    definition: 'The lines that the narrower of a bridge and a translator’s port can move, over all nodes.',
    bounds: 'bandwidth',
    of({ model, scenario: { params } }) {
      return Number(params.nodes) * bandwidthCeiling(model.scene as BoardsSpec, Number(params.storeShare));
    },
  },
};

export const studies: readonly ReadyStudy[] = [
  {
    id: 'latency-against-load',
    title: 'How does latency grow with load?',
    summary:
      'With 16 data pins the bridge saturates first. From 32 up the limit is the translator’s one flit a cycle, and more pins only shorten the way.',
    params: { duration: 30 },
    vary: { load: [1, 3, 5, 7, 9, 11, 13, 15], dataPins: [16, 32, 64] },
    plot: { metrics: ['loadLatency', 'bandwidth'], log: ['loadLatency'] },
  },
  {
    id: 'enough-credits',
    title: 'How many credits keep the pins busy?',
    summary:
      'A credit is away for a round trip through two dual-clock FIFOs. Wider pins send more flits in that time, and need more credits.',
    params: { load: 100, storeShare: 0, fpgaClock: 200, chipReceiveDepth: 16, duration: 8 },
    vary: { creditsToChip: '1:10', dataPins: [16, 32, 64] },
    plot: { metrics: ['rateToChip'] },
  },
  {
    id: 'enough-entries',
    title: 'How large must the translator’s ring be?',
    summary: 'It must cover the controller’s latency. Beyond that, more entries only hold requests that wait.',
    params: { load: 100, storeShare: 0, duration: 15 },
    vary: { ringEntries: [2, 3, 4, 6, 8, 16], controllerDelay: [3, 20, 40] },
    plot: { metrics: ['bandwidth'] },
  },
];
