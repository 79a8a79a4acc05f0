import {
  actionsOf,
  chanceParam,
  createStreams,
  defineAction,
  headline,
  integer,
  nextFraction,
  plural,
  runLengthParam,
  say,
} from 'flitscope/sdk';
import type { EventLog, Model, Streams, System, ValuesOf } from 'flitscope/sdk';

const params = {
  load: chanceParam({ label: 'Load', help: 'The chance of a new job in a cycle.', default: 0.2, live: true }),
  service: integer({ label: 'Service', help: 'The time for a job.', unit: 'cycles', default: 4, min: 1, max: 64 }),
  slots: integer({ label: 'Slots', help: 'Room for waiting jobs.', default: 12, min: 1, max: 256 }),
  cycles: runLengthParam(10_000, 'cycles'),
};
export type Params = ValuesOf<typeof params>;

export interface State {
  now: number;
  readonly live: { load: number };
  readonly streams: Streams;
  /** The arrival time of each waiting job, oldest first. */
  readonly waiting: number[];
  busyUntil: number;
  admitted: number;
  served: number;
  totalWait: number;
}

const SERVER = { thing: 'server', text: 'the server' };

function admit({ slots }: Params, state: State): void {
  if (state.waiting.length === slots) return;
  state.waiting.push(state.now);
  state.admitted++;
}

function tick(design: Params, state: State, log?: EventLog): void {
  const time = ++state.now;
  if (nextFraction(state.streams, 0) < state.live.load) admit(design, state);
  if (time < state.busyUntil || state.waiting.length === 0) return;
  const wait = time - state.waiting.splice(0, 1)[0];
  state.busyUntil = time + design.service;
  state.served++;
  state.totalWait += wait;
  const text = say`A job starts after ${plural(wait, 'cycle')}.`;
  log?.record(() => ({ time, kind: 'start', subject: SERVER.thing, place: SERVER, text }));
}

function build(design: Params): Model<State> {
  const finished = ({ now }: State): boolean => now >= design.cycles;
  return {
    scene: design,
    initial(seed) {
      const counts = { now: 0, busyUntil: 0, admitted: 0, served: 0, totalWait: 0 };
      return { ...counts, live: { load: design.load }, streams: createStreams(seed, 'arrivals'), waiting: [] };
    },
    tick: (state, log) => tick(design, state, log),
    time: ({ now }) => now,
    ...actionsOf<State>(params, { add: defineAction({}, (state) => admit(design, state)) }),
    finished,
    likelyEnd: () => design.cycles,
    status(state) {
      const detail = say`${plural(state.waiting.length, 'job')} in line for ${SERVER}.`;
      return { word: finished(state) ? 'done' : 'running', tone: 'quiet', headline: 'One queue', detail };
    },
    frame: (state) => state,
    inspect(state, thing) {
      const explanation = say`It is free in ${plural(Math.max(0, state.busyUntil - state.now), 'cycle')}.`;
      return thing === SERVER.thing ? { context: 'Unit', title: ['Server'], explanation, sections: [] } : undefined;
    },
    signals: [{ name: 'waiting', definition: 'Jobs in the queue.', read: ({ waiting }) => waiting.length }],
    trends: [{ label: 'Waiting', unit: 'jobs', definition: 'Jobs in the queue.', signal: 'waiting' }],
    metrics: ({ served, totalWait }) => ({ served, ...(served > 0 && { wait: totalWait / served }) }),
    audit: ({ admitted, served, waiting }) => (admitted === served + waiting.length ? [] : ['A job was lost.']),
  };
}

export const queue: System<Params, undefined, State> = {
  id: 'queue',
  version: 1,
  params,
  inputs: {},
  metrics: {
    wait: headline('Wait', 'cycles', "The mean time from a job's arrival to its start."),
    served: headline('Served', 'jobs', 'Jobs that have started.'),
  },
  prepare: () => undefined,
  build,
};
