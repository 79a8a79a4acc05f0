import type { Trend } from '../../../../engine/readout-types';
import { featuring, rateTrend, signal, signalsOn, stateBus, trend } from '../../../../engine/readouts';
import type { Signal, SignalSource } from '../../../../engine/signals';
import { hasFrontier } from '../apps/app';
import type { Design } from '../design';
import { lengthOf } from '../queues';
import type { TilesState } from '../state';
import { inputSlot, SLOT_BITS, TASK_NAMES } from '../tasks';
import { allBusyCycles, tilesMetrics } from './metrics';
import { parseThing } from './names';

const FEATURED = ['frontier', 'messagesWaiting', 'wordHops'];
const inFrontiers = ({ frontier, nextFrontier }: TilesState): number => frontier.vertices + nextFrontier.vertices;

const TOTALS = featuring<TilesState>(FEATURED, [
  signal('frontier', 'Vertices that wait in the frontiers to be explored.', inFrontiers),
  signal('messagesWaiting', 'Messages in queues and routers.', ({ queues }) => queues.pool.live),
  signal('wordHops', `${tilesMetrics.wordHops.definition} In all.`, ({ totals }) => totals.wordHops),
  signal('busyCycles', 'Cycles that processors have spent in tasks, in all.', allBusyCycles),
  signal('dirtyLines', 'P-cache lines that their owners have not yet heard of.', ({ caches }) => caches.allDirtyLines),
  signal('epoch', 'The present round between barriers.', ({ epochs }) => epochs),
]);

/** What a processor is running, or -1. A state shows the cycle just past. */
export function taskAt({ now, processors }: TilesState, tile: number): number {
  return processors.busyUntil[tile] >= Math.max(1, now) ? processors.task[tile] : -1;
}

function tileSignals(tile: number): Signal<TilesState>[] {
  const inputs = ['t1Queue', 't2Queue', 't3Queue', 'proxyQueue'].map((word, task) =>
    signal<TilesState>(word, `Messages in the ${TASK_NAMES[task]} input queue.`, ({ queues }) =>
      lengthOf(queues.fields, (tile << SLOT_BITS) + inputSlot(task)),
    ),
  );
  return signalsOn(`tile/${tile}`, [
    stateBus('task', ['idle', ...TASK_NAMES], 'What the processor runs.', (state) => taskAt(state, tile) + 1),
    ...inputs,
  ]);
}

export function signalSourceOf(design: Design): SignalSource<TilesState> {
  return {
    signals: TOTALS,
    signalsOf(id) {
      const thing = parseThing(design, id);
      return thing?.kind === 'tile' ? tileSignals(thing.number) : [];
    },
  };
}

export function trendsOf({ grid, app, writesBack, footprint }: Design): Trend[] {
  const plot = (label: string, unit: string, name: string): Trend =>
    trend(label, unit, TOTALS.find((total) => total.name === name)?.definition ?? '', name);
  return [
    rateTrend('Processor use', '%', 'The share of processors that are in a task.', 'busyCycles', 100 / grid.tiles),
    rateTrend('Words moving', 'words/cycle', '32-bit words that cross a link in a cycle.', 'wordHops'),
    hasFrontier(app) ? plot('Frontier', 'vertices', 'frontier') : plot('Waiting', 'messages', 'messagesWaiting'),
    ...(writesBack && footprint.lines > 0 ? [plot('Held in P-caches', 'lines', 'dirtyLines')] : []),
  ];
}
