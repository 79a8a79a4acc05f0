// The transport: where the run should be, and the one request in flight that takes it there.
import { LIMITS } from '../../engine/limits';
import type { ThingId } from '../../engine/sentence';
import type { Snapshot, SnapshotRequest, Until } from '../../session/protocol';
import { feedOf } from './feed';
import { LONGEST_LAPSE_MS, nextRefresh } from './refresh';
import { simulator } from './simulator';
import { FULL_SPEED, useWorkbench, type WorkbenchState } from './store';
import { eventFilterOf, useTools, type ToolState } from './tools';

const STEP_GLIDE_MS = 260;
const READINGS_EVERY_MS = 120;
const FULL_SPEED_FRAME_MS = 66;
/** While the run is busy, frames take no more than one part in this many of its time. */
const FRAME_SHARE = 12;
/** In ticks a second. At full speed a rewind would be one jump. */
const FASTEST_REWIND = 2000;

const { getState, setState } = useWorkbench;

/** The goal that is still to be sent, and the last one that was. */
let nextGoal: SnapshotRequest['goal'];
let sentGoal = 0;
/** What the view wants in its frames. It means nothing to the model of a later visit. */
let focus: { readonly visit: number; readonly wanted: unknown } | undefined;
let isStale = false;
let isPulling = false;
let ticksOwed = 0;
let pacedAt = 0;
let readAt = 0;
/** The tick at which playing stops, short of the run's end. */
let stopAt: number = LIMITS.ticks;
let isRewinding = false;

/** Sets the next goal when the clock says that ticks are due. A run that lags is not hurried. */
function pace({ speed, position }: WorkbenchState): void {
  const now = performance.now();
  const lapse = Math.min(LONGEST_LAPSE_MS, now - pacedAt);
  pacedAt = now;
  if (nextGoal !== undefined || !position.arrived) return;
  if (speed === FULL_SPEED && !isRewinding) nextGoal = stopAt;
  else if ((ticksOwed += ((speed === FULL_SPEED ? FASTEST_REWIND : speed) * lapse) / 1000) >= 1) {
    const due = Math.floor(ticksOwed);
    nextGoal = isRewinding ? Math.max(stopAt, position.tick - due) : Math.min(stopAt, position.tick + due);
    ticksOwed %= 1;
  }
}

function takeRequest({ opened, visit, playing, selection, panel, speed }: WorkbenchState): SnapshotRequest {
  const readings = !playing || performance.now() - readAt > READINGS_EVERY_MS;
  const request = {
    build: opened?.build,
    goal: nextGoal,
    focus: focus?.visit === visit ? focus.wanted : undefined,
    selection,
    readings,
    events: panel === 'events' && !(playing && speed === FULL_SPEED),
    hash: !playing,
    eventFilter: eventFilterOf(useTools.getState(), selection),
  };
  if (readings) readAt = performance.now();
  if (nextGoal !== undefined) sentGoal = typeof nextGoal === 'number' ? nextGoal : getState().position.tick;
  nextGoal = undefined;
  isStale = false;
  return request;
}

function publish({ build, frame, readings, stateHash, complete, finding, ...rest }: Snapshot): void {
  const { tick, time, horizon, end, likelyEnd, arrived, searched } = rest;
  const { opened, playing, speed, readings: old } = getState();
  if (opened?.build !== build) return;
  feedOf(opened).show(tick, frame, playing ? 1000 / speed : STEP_GLIDE_MS);
  // While the run is on its way the events stay as they were, rather than blink.
  const kept =
    readings && !playing && !arrived ? { ...readings, events: old?.events, laterEvents: old?.laterEvents } : readings;
  setState({
    position: { tick, time, horizon, end, likelyEnd, arrived, searched },
    stateHash: playing || nextGoal !== undefined ? undefined : stateHash,
    ...(finding && nextGoal === undefined && { finding }),
    readings: kept ?? old,
  });
  if ((arrived || searched !== undefined) && nextGoal === undefined) sentGoal = tick;
  if (!arrived || !complete) isStale = true;
  if (playing && arrived && ((tick === end && !isRewinding) || tick === stopAt) && nextGoal === undefined) pause();
}

/** A run that is busy gets time to itself, unless it is being watched at a set pace. */
function restAfter({ arrived, cost }: Snapshot, { playing, speed }: WorkbenchState): number {
  if (arrived || (playing && speed !== FULL_SPEED)) return 0;
  return Math.min(Math.max(playing ? FULL_SPEED_FRAME_MS : 0, FRAME_SHARE * cost), LONGEST_LAPSE_MS);
}

/** Resolves to false if the worker has died. */
async function fetchSnapshot(): Promise<boolean> {
  const request = takeRequest(getState());
  const snapshot = await simulator.call((simulation) => simulation.snapshot(request));
  if (!snapshot) return false;
  publish(snapshot);
  const restUntil = performance.now() + restAfter(snapshot, getState());
  while (nextGoal === undefined && performance.now() < restUntil) await nextRefresh();
  return true;
}

async function pull(): Promise<void> {
  isPulling = true;
  try {
    while (getState().opened && (isStale || nextGoal !== undefined || getState().playing)) {
      if (getState().playing) pace(getState());
      if (!isStale && nextGoal === undefined) await nextRefresh();
      else if (!(await fetchSnapshot())) break;
    }
  } finally {
    // At once, not in a later task: a panel that has just been drawn may be about to ask again.
    isPulling = false;
  }
}

/** Asks for a new snapshot. */
export function refresh(): void {
  isStale = true;
  if (!isPulling) void pull();
}

/** Takes up a machine that the worker has just built or changed. */
export function resumeAt(goal: number): void {
  nextGoal = undefined;
  sentGoal = goal;
  refresh();
}

export function jumpTo(tick: number): void {
  nextGoal = Math.max(0, Math.min(Math.round(tick), getState().position.end ?? LIMITS.ticks));
  setState({ playing: false, stateHash: undefined, finding: undefined });
  refresh();
}

/** With several clocks a time is not a tick, and only the model knows which tick it falls on. */
export async function jumpToTime(time: number): Promise<void> {
  const tick =
    getState().opened?.timeUnit === 'ps' ? await simulator.call((simulation) => simulation.tickAt(time)) : time;
  if (tick !== undefined) jumpTo(tick);
}

export function runUntil(until: Until): void {
  nextGoal = until;
  useTools.setState({ condition: until.condition });
  setState({ playing: false, stateHash: undefined, finding: undefined });
  refresh();
}

/** The tick that the run is at or, after a jump, on its way to. */
export function cursorTick(): number {
  const { playing, position } = getState();
  const heading = typeof nextGoal === 'number' ? nextGoal : sentGoal;
  return playing || nextGoal === 'here' ? position.tick : Math.min(heading, position.end ?? Infinity);
}

/** Quick presses add up. */
export function step(by: number): void {
  jumpTo(cursorTick() + by);
}

export function play(): void {
  playTo(LIMITS.ticks);
}

function setOff(goal: number, backward: boolean): void {
  [stopAt, isRewinding] = [goal, backward];
  pacedAt = performance.now();
  setState({ playing: true, stateHash: undefined, finding: undefined });
  refresh();
}

export function playTo(lastTick: number): void {
  const { tick, end } = getState().position;
  if (tick === end) nextGoal = 0;
  ticksOwed = tick === end ? 0 : 1;
  setOff(lastTick, false);
}

/** Plays backward, as far as the start. */
export function rewind(): void {
  if (getState().playing) nextGoal = 'here';
  ticksOwed = 1;
  setOff(0, true);
}

export function pause(): void {
  nextGoal = 'here';
  setState({ playing: false });
  refresh();
}

export function setSpeed(speed: number): void {
  if (getState().playing) nextGoal = 'here';
  setState({ speed });
}

function selector(selectedBy: WorkbenchState['selectedBy']): (selection: ThingId | undefined) => void {
  return (selection) => {
    setState({ selection, selectedBy });
    readAt = 0;
    refresh();
  };
}

export const select = selector('sentence');
export const selectOnStage = selector('stage');
export const selectForUser = selector('page');

export function setFocus(visit: number, wanted: unknown): void {
  if (visit !== getState().visit) return;
  focus = { visit, wanted };
  refresh();
}

export function filterEvents(filter: Partial<Pick<ToolState, 'eventWords' | 'eventsOfSelection'>>): void {
  useTools.setState(filter);
  refresh();
}

export function showPanel(panel: WorkbenchState['panel']): void {
  setState({ panel });
  refresh();
}
