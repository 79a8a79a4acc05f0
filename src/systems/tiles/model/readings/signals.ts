import type { Trend } from '../../../../engine/readout-types';
import type { Signal, SignalSource } from '../../../../engine/signals';
import type { Design } from '../design';
import { lengthOf } from '../queues';
import type { TilesState } from '../state';
import { inputSlot, SLOT_BITS, TASK_NAMES } from '../tasks';
import { allBusyCycles, tilesMetrics } from './metrics';
import { parseThing } from './names';

const TOTALS: readonly Signal<TilesState>[] = [
  {
    name: 'frontier',
    definition: 'Vertices that wait in the frontiers to be explored.',
    featured: true,
    read: ({ frontier, nextFrontier }) => frontier.vertices + nextFrontier.vertices,
  },
  {
    name: 'messagesWaiting',
    definition: 'Messages in queues and routers.',
    featured: true,
    read: ({ queues }) => queues.pool.live,
  },
  {
    name: 'wordHops',
    definition: `${tilesMetrics.wordHops.definition} In all.`,
    featured: true,
    read: ({ totals }) => totals.wordHops,
  },
  { name: 'busyCycles', definition: 'Cycles that processors have spent in tasks, in all.', read: allBusyCycles },
  {
    name: 'dirtyLines',
    definition: 'P-cache lines that their owners have not yet heard of.',
    read: ({ caches }) => caches.allDirtyLines,
  },
  { name: 'epoch', definition: 'The present round between barriers.', read: ({ epochs }) => epochs },
];

/** What a processor is running, or -1. A state shows the cycle just past. */
export function taskAt({ now, processors }: TilesState, tile: number): number {
  return processors.busyUntil[tile] >= Math.max(1, now) ? processors.task[tile] : -1;
}

function tileSignals(tile: number): Signal<TilesState>[] {
  const thing = `tile/${tile}`;
  const states = ['idle', ...TASK_NAMES];
  return [
    {
      name: `${thing}.task`,
      definition: 'What the processor runs.',
      kind: 'bus',
      bits: 3,
      states,
      thing,
      read: (state) => taskAt(state, tile) + 1,
    },
    ...['t1Queue', 't2Queue', 't3Queue', 'proxyQueue'].map((word, task): Signal<TilesState> => ({
      name: `${thing}.${word}`,
      definition: `Messages in the ${TASK_NAMES[task]} input queue.`,
      thing,
      read: ({ queues }) => lengthOf(queues.fields, (tile << SLOT_BITS) + inputSlot(task)),
    })),
  ];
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
  const level = (label: string, unit: string, signal: string): Trend => ({
    label,
    unit,
    signal,
    definition: TOTALS.find(({ name }) => name === signal)?.definition ?? '',
  });
  return [
    {
      label: 'Processor use',
      unit: '%',
      definition: 'The share of processors that are in a task.',
      signal: 'busyCycles',
      per: 'tick',
      scale: 100 / grid.tiles,
    },
    {
      label: 'Words moving',
      unit: 'words/cycle',
      definition: '32-bit words that cross a link in a cycle.',
      signal: 'wordHops',
      per: 'tick',
    },
    app.start === 'root' || app.start === 'every-vertex'
      ? level('Frontier', 'vertices', 'frontier')
      : level('Waiting', 'messages', 'messagesWaiting'),
    ...(writesBack && footprint.lines > 0 ? [level('Held in P-caches', 'lines', 'dirtyLines')] : []),
  ];
}
